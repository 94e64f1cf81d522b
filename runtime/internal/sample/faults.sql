-- Mistakes of the kind that filers make, put into three of the invented notices.

-- VALCLAIR: a minimum power above the maximum, a second assignment too close to the first,
-- and an elevation that is a degree off.
update emiss set pep_min = 21 where grp_id = 119600001 and seq_no = 1;
update assgn set freq_assgn = 11.105, freq_mhz = 11105 where grp_id = 119600003 and seq_no = 2;
update e_stn set elev_min = 36.4 where ntc_id = 119500101;
-- No fault: hills that show in the drawing of its horizon.
update hor_elev set elev_ang = round(elev_ang * 7, 1) where ntc_id = 119500101;

-- TYPICAL KU 1.8M: a beamwidth that does not fit the gain, and no noise temperature.
update e_ant set bmwdth = 5 where ntc_id = 120500301 and emi_rcp = 'R';
update grp set noise_t = null where grp_id = 120600302;

-- RED GUM FLAT: a symbol in lower case.
update grp set polar_type = 'cr' where grp_id = 121600202;

-- One reference table is missing, as most are for a filer.
drop table rf_ssn;
