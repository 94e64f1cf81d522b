CREATE TABLE public.ant_type (
    pattern_id integer,
    f_ant_type text,
    f_sub_type text,
    emi_rcp text,
    pattern text,
    coefa text,
    coefb text,
    coefc text,
    coefd text,
    phi1 text,
    f_ant_new text,
    apl_name text,
    d_upd text
);
COMMENT ON TABLE public.ant_type IS 'Copied by srsval import, format 1';
CREATE TABLE public.assgn (
    grp_id integer,
    seq_no integer,
    freq_sym text,
    freq_assgn double precision,
    freq_mhz double precision,
    f_cmp_rec text
);
COMMENT ON TABLE public.assgn IS 'Copied by srsval import, format 1';
CREATE TABLE public.e_ant (
    ntc_id integer,
    emi_rcp text,
    beam_name text,
    act_code text,
    beam_old text,
    bmwdth double precision,
    attch_e integer,
    attch_e_x text,
    gain double precision,
    pattern_id integer,
    pattern_id_x text,
    ant_diam double precision,
    dgso text,
    attch_crdn integer,
    f_fdg_reqd text,
    cmp_ntc_id text,
    cmp_beam text,
    f_cmp_str text,
    f_cmp_rec text
);
COMMENT ON TABLE public.e_ant IS 'Copied by srsval import, format 1';
CREATE TABLE public.e_ant_elev (
    ntc_id integer,
    azm double precision,
    elev_ang double precision,
    f_cmp_rec text
);
COMMENT ON TABLE public.e_ant_elev IS 'Copied by srsval import, format 1';
CREATE TABLE public.e_stn (
    ntc_id integer,
    stn_name text,
    ctry text,
    long_deg integer,
    long_ew text,
    long_min integer,
    long_sec integer,
    lat_deg integer,
    lat_ns text,
    lat_min integer,
    lat_sec integer,
    sat_name text,
    long_nom double precision,
    attch_hor integer,
    elev_min double precision,
    elev_max double precision,
    azm_fr double precision,
    azm_to double precision,
    ant_alt integer,
    f_active text,
    long_dec double precision,
    lat_dec double precision,
    f_pfd_se text
);
COMMENT ON TABLE public.e_stn IS 'Copied by srsval import, format 1';
CREATE TABLE public.emiss (
    grp_id integer,
    seq_no integer,
    design_emi text,
    pep_max double precision,
    pwr_ds_max double precision,
    pep_min double precision,
    pwr_ds_min double precision,
    c_to_n double precision,
    pwr_ds_nbw text,
    pulse_length text,
    pulse_rep text,
    f_emi_type text,
    attch_pep double precision,
    attch_mpd double precision,
    attch_c2n double precision,
    pwr_ds_nbc text,
    f_cmp_rec text
);
COMMENT ON TABLE public.emiss IS 'Copied by srsval import, format 1';
CREATE TABLE public.geo (
    ntc_id integer,
    sat_name text,
    long_nom double precision,
    tol_east double precision,
    tol_west double precision,
    inclin_exc double precision,
    f_active text,
    f_off_axis text,
    f_pfd_lim text,
    f_pfd_sep text,
    f_esim text,
    long_orig text
);
COMMENT ON TABLE public.geo IS 'Copied by srsval import, format 1';
CREATE TABLE public.gpub (
    grp_id integer,
    seq_no integer,
    pub_ref text,
    pub_no integer,
    ssn_type text,
    ssn_rev text,
    ssn_rev_no text,
    wic_no double precision,
    d_wic text
);
COMMENT ON TABLE public.gpub IS 'Copied by srsval import, format 1';
CREATE TABLE public.grp (
    grp_id integer,
    ntc_id integer,
    emi_rcp text,
    beam_name text,
    noise_t integer,
    d_rcv date,
    d_prot_eff text,
    d_reg_limit text,
    d_inuse date,
    f_biu text,
    fdg_reg text,
    fdg_plan text,
    fdg_tex text,
    area_no text,
    bdwdth integer,
    freq_min text,
    freq_max text,
    polar_type text,
    polar_ang double precision,
    wic_no double precision,
    wic_part text,
    d_wic text,
    adm_resp text,
    op_agcy integer,
    d_rcv_start text,
    prov text,
    plan_status text,
    reg_op_fr double precision,
    reg_op_to double precision,
    f_ap30b_art6 text,
    f_cost_rec text,
    sr_type text,
    page_no integer,
    act_code text,
    prd_valid text,
    remark text,
    tgt_grp_id integer,
    pwr_max double precision,
    bdwdth_aggr text,
    f_trp_band text,
    observ_cls text,
    d_upd text,
    st_cur text,
    d_st_cur text,
    fdg_observ text,
    spl_grp_id text,
    comment text,
    elev_min double precision,
    gso_sep text,
    srv_code text,
    f_no_intfr text,
    plan_categ text,
    pfd_pk_7g text,
    ra_stn_type text,
    eirp_nom text,
    sensitivity text,
    f_1143a text,
    d_first_ntf text,
    f_no_comment text,
    f_nfd_lnk text,
    prv_pub_grp_id text,
    f_sa_change text,
    f_fdg_reqd text,
    cmp_grp_id text,
    f_cmp_str text,
    f_cmp_rec text,
    f_cmp_freq text,
    f_cmp_emi text,
    f_cmp_eas text,
    f_cmp_prov text,
    f_cmp_sas text,
    f_cmp_gpub text,
    f_cmp_fdg text
);
COMMENT ON TABLE public.grp IS 'Copied by srsval import, format 1';
CREATE TABLE public.hor_elev (
    ntc_id integer,
    azm double precision,
    elev_ang double precision,
    hor_dist double precision,
    f_cmp_rec text
);
COMMENT ON TABLE public.hor_elev IS 'Copied by srsval import, format 1';
CREATE TABLE public.non_geo (
    ntc_id integer,
    sat_name text,
    ref_body text,
    nbr_sat_nh text,
    nbr_sat_sh text,
    nbr_plane integer,
    nbr_sat_td text,
    density text,
    avg_dist text,
    f_x_zone text,
    x_zone text,
    f_epfd text,
    f_active text,
    attch_x_zone text,
    f_pfd_lim text,
    attch_simult_ops text,
    f_sdm text,
    f_constell text,
    multi_config_type text,
    nbr_config text,
    attch_multi_config text,
    examset_type text,
    attch_qv text
);
COMMENT ON TABLE public.non_geo IS 'Copied by srsval import, format 1';
CREATE TABLE public.notice (
    ntc_id integer,
    prov text,
    plan_id text,
    adm text,
    ntwk_org text,
    ntf_occurs text,
    ntf_rsn text,
    st_cur text,
    f_aa_type text,
    act_code text,
    d_rcv date,
    wic_no double precision,
    wic_part text,
    d_wic text,
    f_adm_proxi text,
    ntc_type text,
    adm_ref_id text,
    d_adm date,
    tgt_ntc_id integer,
    f_int_ext text,
    d_st_cur text,
    st_prv text,
    d_upd text,
    f_basic text,
    f_spl text,
    spl_ntc_id text,
    ntwk_pack text,
    f_mod_type text,
    f_val_cat text,
    cmp_ntc_id text,
    f_cmp_str text,
    f_cmp_rec text,
    f_cmp_orb text,
    f_cmp_strp text,
    f_cmp_ngma text,
    f_cmp_hori text,
    f_cmp_elev text,
    f_cmp_pfd text,
    f_cmp_oper text,
    f_cfex text,
    f_val text,
    f_mod text,
    f_aes_char text,
    prov_desc text,
    f_partial_sup text
);
COMMENT ON TABLE public.notice IS 'Copied by srsval import, format 1';
CREATE TABLE public.provn (
    grp_id integer,
    coord_prov text,
    agree_st text,
    seq_no integer,
    coord_st text,
    adm text,
    ntwk_org text,
    ctry text
);
COMMENT ON TABLE public.provn IS 'Copied by srsval import, format 1';
CREATE TABLE public.pub_ssn (
    ntc_id double precision,
    seq_no double precision,
    ssn_ref text,
    ssn_no text,
    ssn_rev text,
    ssn_rev_no text
);
COMMENT ON TABLE public.pub_ssn IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_adm (
    adm text
);
COMMENT ON TABLE public.rf_adm IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_admresp (
    adm text,
    op_agcy integer,
    adm_resp text
);
COMMENT ON TABLE public.rf_admresp IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_ant_type (
    pattern_id integer
);
COMMENT ON TABLE public.rf_ant_type IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_ctry (
    ctry text,
    adm text
);
COMMENT ON TABLE public.rf_ctry IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_ctryorg (
    ntwk_org text,
    adm text
);
COMMENT ON TABLE public.rf_ctryorg IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_estn (
    stn_name text,
    long_dec double precision,
    lat_dec double precision
);
COMMENT ON TABLE public.rf_estn IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_ntwkorg (
    ntwk_org text,
    adm text
);
COMMENT ON TABLE public.rf_ntwkorg IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_op_agcy (
    adm text,
    op_agcy integer
);
COMMENT ON TABLE public.rf_op_agcy IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_polar (
    polar_type text
);
COMMENT ON TABLE public.rf_polar IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_sat (
    sat_name text,
    long_nom double precision
);
COMMENT ON TABLE public.rf_sat IS 'Copied by srsval import, format 1';
CREATE TABLE public.rf_status (
    st_cur text
);
COMMENT ON TABLE public.rf_status IS 'Copied by srsval import, format 1';
CREATE TABLE public.s_beam (
    ntc_id integer,
    emi_rcp text,
    beam_name text,
    beam_old text,
    f_steer text,
    gain double precision,
    gain_x text,
    beamlet text,
    bore_long text,
    bore_lat text,
    maj_axis text,
    min_axis text,
    orient text,
    pnt_acc text,
    rot_acc text,
    pattern_id double precision,
    pattern_id_x text,
    freq_min text,
    freq_max text,
    sr_type text,
    act_code text,
    ang_alpha text,
    ang_beta text,
    attch_alpha_beta text,
    attch_e double precision,
    attch_e_x text,
    attch_elev text,
    attch_gain text,
    attch_loss text,
    pwr_max_4k text,
    pwr_avg_4k text,
    pwr_max_1m text,
    pwr_avg_1m text,
    prot_ratio text,
    f_fdg_reqd text,
    f_tx_vis text,
    tx_ang_min text,
    attch_pfd_steer text,
    f_pfd_steer_default text,
    f_all_orbit text,
    f_co_change text,
    f_aggso_change text,
    cmp_ntc_id text,
    cmp_beam text,
    f_cmp_str text,
    f_cmp_rec text
);
COMMENT ON TABLE public.s_beam IS 'Copied by srsval import, format 1';
CREATE TABLE public.srs_ooak (
    version_no integer,
    version_no_sub text,
    d_create text,
    d_last_export text,
    comment text
);
COMMENT ON TABLE public.srs_ooak IS 'Copied by srsval import, format 1';
CREATE TABLE public.srv_cls (
    grp_id integer,
    seq_no integer,
    stn_cls text,
    nat_srv text
);
COMMENT ON TABLE public.srv_cls IS 'Copied by srsval import, format 1';
INSERT INTO public.ant_type VALUES
	(605, NULL, NULL, NULL, 'REC-580-6', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(606, NULL, NULL, NULL, 'REC-580-6', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(607, NULL, NULL, NULL, 'ND-EARTH', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(608, NULL, NULL, NULL, 'ND-EARTH', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.assgn VALUES
	(900000101, 1, 'G', 14.125, 14125, NULL),
	(900000101, 2, 'G', 14.165, 14165, NULL),
	(900000102, 1, 'G', 14.3, 14300, NULL),
	(900000103, 1, 'G', 11.075, 11075, NULL),
	(900000103, 2, 'G', 11.115, 11115, NULL),
	(900000104, 1, 'G', 11.6, 11600, NULL),
	(900000105, 1, 'G', 14.3, 14300, NULL),
	(900000106, 1, 'G', 11.6, 11600, NULL),
	(900000201, 1, 'M', 2065, 2065, NULL),
	(900000202, 1, 'M', 8212.5, 8212.5, NULL),
	(900000301, 1, 'G', 18.2, 18200, NULL),
	(119600001, 1, 'G', 14.125, 14125, NULL),
	(119600001, 2, 'G', 14.165, 14165, NULL),
	(119600002, 1, 'G', 14.3, 14300, NULL),
	(119600003, 1, 'G', 11.075, 11075, NULL),
	(119600003, 2, 'G', 11.105, 11105, NULL),
	(119600004, 1, 'G', 11.6, 11600, NULL),
	(121600201, 1, 'M', 2065, 2065, NULL),
	(121600202, 1, 'M', 8212.5, 8212.5, NULL),
	(120600301, 1, 'G', 14.125, 14125, NULL),
	(120600302, 1, 'G', 11.075, 11075, NULL),
	(122600401, 1, 'M', 1413.5, 1413.5, NULL),
	(122600402, 1, 'M', 4995, 4995, NULL),
	(124600501, 1, 'G', 18.2, 18200, NULL),
	(118600601, 1, 'G', 14.125, 14125, NULL),
	(118600602, 1, 'G', 11.075, 11075, NULL),
	(123600601, 1, 'G', 14.125, 14125, NULL),
	(123600601, 2, 'G', 14.165, 14165, NULL),
	(123600602, 1, 'G', 14.3, 14300, NULL),
	(123600603, 1, 'G', 11.075, 11075, NULL);
INSERT INTO public.e_ant VALUES
	(119500101, 'E', 'KUP', NULL, NULL, 0.3, NULL, NULL, 54.5, 606, NULL, 4.8, NULL, 1, NULL, NULL, NULL, NULL, NULL),
	(119500101, 'R', 'KDN', NULL, NULL, 0.37, NULL, NULL, 52.8, 605, NULL, 4.8, NULL, 2, NULL, NULL, NULL, NULL, NULL),
	(121505201, 'E', 'SCMD', NULL, NULL, 1.35, NULL, NULL, 41.5, 606, NULL, 7.3, NULL, 2, NULL, NULL, NULL, NULL, NULL),
	(121505201, 'R', 'XDAT', NULL, NULL, 0.32, NULL, NULL, 54, 605, NULL, 7.3, NULL, 3, NULL, NULL, NULL, NULL, NULL),
	(120500301, 'E', 'KUP', NULL, NULL, 0.76, NULL, NULL, 46.5, 606, NULL, 1.8, NULL, 1, NULL, NULL, NULL, NULL, NULL),
	(120500301, 'R', 'KDN', NULL, NULL, 5, NULL, NULL, 45, 605, NULL, 1.8, NULL, 2, NULL, NULL, NULL, NULL, NULL),
	(122500401, 'R', 'DISH1', NULL, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(124505501, 'R', 'KAD', NULL, NULL, NULL, NULL, NULL, 66, 605, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(118500601, 'E', 'KUP', NULL, NULL, 0.36, NULL, NULL, 52.9, 606, NULL, 3.7, NULL, 2, NULL, NULL, NULL, NULL, NULL),
	(118500601, 'R', 'KDN', NULL, NULL, 0.44, NULL, NULL, 51.2, 605, NULL, 3.7, NULL, 3, NULL, NULL, NULL, NULL, NULL),
	(123500602, 'E', 'KUP', 'M', NULL, 0.36, NULL, NULL, 52.9, 606, NULL, 3.7, NULL, 2, NULL, NULL, NULL, NULL, NULL),
	(123500602, 'R', 'KDN', NULL, NULL, 0.44, NULL, NULL, 51.2, 605, NULL, 3.7, NULL, 3, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.e_ant_elev VALUES
	(121505201, 0, 5, NULL),
	(121505201, 90, 5, NULL),
	(121505201, 180, 7.5, NULL),
	(121505201, 270, 5, NULL);
INSERT INTO public.e_stn VALUES
	(119500101, 'VALCLAIR', 'F', 2, 'E', 24, 20, 47, 'N', 5, 10, 'EXEMPLAR-10E', 10, NULL, 36.4, NULL, 169.5, 169.8, 160, NULL, 2.4056, 47.0861, NULL),
	(121505201, 'RED GUM FLAT', 'AUS', 133, 'E', 52, 55, 23, 'S', 45, 30, 'FICTA-LEO', NULL, 1, NULL, NULL, NULL, NULL, 560, NULL, 133.8819, -23.7583, NULL),
	(120500301, 'TYPICAL KU 1.8M', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'EXEMPLAR-10E', 10, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(122500401, 'SERRA CALMA', 'B', 47, 'W', 42, 45, 15, 'S', 36, 20, NULL, NULL, NULL, 10, 85, 100, 260, NULL, NULL, -47.7125, -15.6056, NULL),
	(124505501, 'PRAIRIE WELLS', 'USA', 98, 'W', 12, 40, 38, 'N', 30, 25, 'EXEMPLAR-101W', -101, NULL, NULL, NULL, NULL, NULL, NULL, NULL, -98.2111, 38.5069, NULL),
	(118500601, 'LINDENGRUND', 'D', 9, 'E', 55, 30, 50, 'N', 42, 15, 'EXEMPLAR-10E', 10, 1, 32, NULL, 179.8, 180, 310, NULL, 9.925, 50.7042, NULL),
	(123500602, 'LINDENGRUND', 'D', 9, 'E', 55, 30, 50, 'N', 42, 15, 'EXEMPLAR-10E', 10, 1, 32, NULL, 179.8, 180, 310, NULL, 9.925, 50.7042, NULL);
INSERT INTO public.emiss VALUES
	(900000101, 1, '36M0G7W--', 20, -55, 10, -65, 15, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000101, 2, '2M00G7W--', 8, -54.5, -2, -64.5, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000102, 1, '72M0G7W--', 23, -55.5, 13, -65.5, 15, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000103, 1, '36M0G7W--', 16, -59.5, 10, -65.5, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000103, 2, '2M00G7W--', 3, -60, -3, -66, 9.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000104, 1, '72M0G7W--', 19, -59.5, 13, -65.5, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000105, 1, '36M0G7W--', 20, -55, 10, -65, 15, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000105, 2, '2M00G7W--', 8, -54.5, -2, -64.5, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000105, 3, '72M0G7W--', 23, -55.5, 13, -65.5, 15, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000106, 1, '36M0G7W--', 16, -59.5, 10, -65.5, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000106, 2, '2M00G7W--', 3, -60, -3, -66, 9.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000106, 3, '72M0G7W--', 19, -59.5, 13, -65.5, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000201, 1, '500KG1D--', 15, -41, 5, -51, 14, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000202, 1, '80M0G1D--', 8, -71, 5, -74, 11, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000301, 1, '800MG7W--', 20, -69, 14, -75, 14, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600001, 1, '36M0G7W--', 20, -55, 21, -65, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600001, 2, '2M00G7W--', 8, -54.5, -2, -64.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600002, 1, '72M0G7W--', 23, -55.5, 13, -65.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600003, 1, '36M0G7W--', NULL, NULL, NULL, NULL, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600003, 2, '2M00G7W--', NULL, NULL, NULL, NULL, 9.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600004, 1, '72M0G7W--', NULL, NULL, NULL, NULL, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(121600201, 1, '500KG1D--', 15, -41, 5, -51, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(121600202, 1, '80M0G1D--', NULL, NULL, NULL, NULL, 11, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(120600301, 1, '2M00G7W--', 8, -54.5, -2, -64.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(120600302, 1, '36M0G7W--', NULL, NULL, NULL, NULL, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(124600501, 1, '800MG7W--', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(118600601, 1, '36M0G7W--', 20, -55, 10, -65, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(118600602, 1, '36M0G7W--', NULL, NULL, NULL, NULL, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(123600601, 1, '36M0G7W--', 20, -55, 10, -65, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(123600602, 1, '72M0G7W--', 23, -55.5, 13, -65.5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(123600603, 1, '36M0G7W--', NULL, NULL, NULL, NULL, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.geo VALUES
	(900000001, 'EXEMPLAR-10E', 10, 0.1, 0.1, 0.1, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000003, 'EXEMPLAR-101W', -101, 0.05, 0.05, 0.05, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.gpub VALUES
	(119600001, 1, 'API/A', 9001, NULL, NULL, NULL, NULL, NULL),
	(119600001, 2, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(119600002, 1, 'API/A', 9001, NULL, NULL, NULL, NULL, NULL),
	(119600002, 2, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(119600003, 1, 'API/A', 9001, NULL, NULL, NULL, NULL, NULL),
	(119600003, 2, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(119600004, 1, 'API/A', 9001, NULL, NULL, NULL, NULL, NULL),
	(119600004, 2, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(121600201, 1, 'API/A', 9002, NULL, NULL, NULL, NULL, NULL),
	(121600202, 1, 'API/A', 9002, NULL, NULL, NULL, NULL, NULL),
	(120600301, 1, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(120600302, 1, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(124600501, 1, 'API/A', 9003, NULL, NULL, NULL, NULL, NULL),
	(118600601, 1, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(118600602, 1, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(123600601, 1, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(123600602, 1, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL),
	(123600603, 1, 'CR/C', 4001, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.grp VALUES
	(900000101, 900000001, 'R', 'KUP', 600, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'H', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000102, 900000001, 'R', 'KUP', 600, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 72000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000103, 900000001, 'E', 'KDN', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000104, 900000001, 'E', 'KDN', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 72000, NULL, NULL, 'H', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000105, 900000001, 'R', 'KUP2', 600, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 72000, NULL, NULL, 'M', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000106, 900000001, 'E', 'KDN2', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 72000, NULL, NULL, 'M', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000201, 900000002, 'R', 'SCMD', 700, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 500, NULL, NULL, 'CR', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000202, 900000002, 'E', 'XDAT', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 80000, NULL, NULL, 'CR', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000301, 900000003, 'E', 'KAD', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 800000, NULL, NULL, 'CL', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600001, 119500101, 'E', 'KUP', NULL, NULL, NULL, NULL, '2019-06-01', NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'H', NULL, NULL, NULL, NULL, 'A', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600002, 119500101, 'E', 'KUP', NULL, NULL, NULL, NULL, '2019-06-01', NULL, NULL, NULL, NULL, NULL, 72000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, 'A', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600003, 119500101, 'R', 'KDN', 150, NULL, NULL, NULL, '2019-06-01', NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, 'A', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119600004, 119500101, 'R', 'KDN', 150, NULL, NULL, NULL, '2019-06-01', NULL, NULL, NULL, NULL, NULL, 72000, NULL, NULL, 'L', 7, NULL, NULL, NULL, 'A', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(121600201, 121505201, 'E', 'SCMD', NULL, NULL, NULL, NULL, '2022-06-01', NULL, NULL, NULL, NULL, NULL, 500, NULL, NULL, 'CR', NULL, NULL, NULL, NULL, 'A', 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(121600202, 121505201, 'R', 'XDAT', 180, NULL, NULL, NULL, '2022-06-01', NULL, NULL, NULL, NULL, NULL, 80000, NULL, NULL, 'cr', NULL, NULL, NULL, NULL, 'A', 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(120600301, 120500301, 'E', 'KUP', NULL, NULL, NULL, NULL, '2020-09-01', NULL, NULL, NULL, NULL, NULL, 2000, NULL, NULL, 'H', NULL, NULL, NULL, NULL, 'A', 7, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(120600302, 120500301, 'R', 'KDN', NULL, NULL, NULL, NULL, '2020-09-01', NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, 'A', 7, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(122600401, 122500401, 'R', 'DISH1', 40, NULL, NULL, NULL, '2021-11-01', NULL, NULL, NULL, NULL, NULL, 27000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'A', 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'A', NULL, NULL, NULL, NULL, NULL, NULL, 10, NULL, NULL, NULL, NULL, NULL, 'S', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(122600402, 122500401, 'R', 'DISH1', 40, NULL, NULL, NULL, '2021-11-01', NULL, NULL, NULL, NULL, NULL, 10000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'A', 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'B', NULL, NULL, NULL, NULL, NULL, NULL, 10, NULL, NULL, NULL, NULL, NULL, 'V', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(124600501, 124505501, 'R', 'KAD', 120, NULL, NULL, NULL, '2026-09-01', NULL, NULL, NULL, NULL, NULL, 800000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'A', 120, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(118600601, 118500601, 'E', 'KUP', NULL, NULL, NULL, NULL, '2019-01-15', NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'H', NULL, NULL, NULL, NULL, 'A', 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(118600602, 118500601, 'R', 'KDN', 160, NULL, NULL, NULL, '2019-01-15', NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, 'A', 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(123600601, 123500602, 'E', 'KUP', NULL, NULL, NULL, NULL, '2023-07-01', NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'H', NULL, NULL, NULL, NULL, 'A', 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'M', NULL, NULL, 118600601, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(123600602, 123500602, 'E', 'KUP', NULL, NULL, NULL, NULL, '2023-07-01', NULL, NULL, NULL, NULL, NULL, 72000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, 'A', 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'A', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(123600603, 123500602, 'R', 'KDN', 160, NULL, NULL, NULL, '2019-01-15', NULL, NULL, NULL, NULL, NULL, 36000, NULL, NULL, 'V', NULL, NULL, NULL, NULL, 'A', 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.hor_elev VALUES
	(119500101, 0, 3.5, 4.2, NULL),
	(119500101, 45, 5.6, 3.1, NULL),
	(119500101, 90, 8.4, 2.5, NULL),
	(119500101, 135, 4.2, 5, NULL),
	(119500101, 180, 2.1, 8.4, NULL),
	(119500101, 225, 0, NULL, NULL),
	(119500101, 270, 2.8, 6, NULL),
	(119500101, 315, 4.9, 3.8, NULL);
INSERT INTO public.non_geo VALUES
	(900000002, 'FICTA-LEO', 'T', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.notice VALUES
	(900000001, '11.2', NULL, 'F', NULL, NULL, 'N', '50', NULL, 'A', '2016-04-18', NULL, NULL, NULL, NULL, 'G', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000002, '9.6', NULL, 'NOR', NULL, NULL, 'C', '50', NULL, 'A', '2020-02-03', NULL, NULL, NULL, NULL, 'N', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000003, '9.6', NULL, 'USA', NULL, NULL, 'C', '50', NULL, 'A', '2022-10-24', NULL, NULL, NULL, NULL, 'G', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(119500101, '11.2', NULL, 'F', NULL, 'F', 'N', '50', NULL, 'A', '2019-03-12', NULL, NULL, NULL, NULL, 'S', 'ES-2019-014', '2019-03-04', NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(121505201, '9.17', NULL, 'AUS', NULL, NULL, 'D', '20', NULL, 'A', '2021-09-20', NULL, NULL, NULL, NULL, 'S', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(120500301, '11.2', NULL, 'SUI', NULL, 'F', 'N', '50', NULL, 'A', '2020-06-08', NULL, NULL, NULL, NULL, 'T', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(122500401, '11.12', NULL, 'B', NULL, 'F', 'N', '50', NULL, 'A', NULL, NULL, NULL, NULL, NULL, 'R', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(124505501, '9.7A', NULL, 'USA', NULL, NULL, 'D', '20', NULL, 'A', '2024-05-06', NULL, NULL, NULL, NULL, 'S', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(118500601, '11.2', NULL, 'D', NULL, 'F', 'N', '50', NULL, 'A', '2018-10-02', NULL, NULL, NULL, NULL, 'S', NULL, NULL, NULL, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(123500602, '11.2', NULL, 'D', NULL, 'F', 'N', '20', NULL, 'M', '2023-04-17', NULL, NULL, NULL, NULL, 'S', NULL, NULL, 118500601, 'E', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.provn VALUES
	(119600001, '9.17', 'O', 1, NULL, 'SUI', NULL, NULL),
	(119600001, '9.17', 'O', 2, NULL, 'G', NULL, NULL),
	(119600002, '9.17', 'O', 1, NULL, 'SUI', NULL, NULL),
	(119600002, '9.17', 'O', 2, NULL, 'G', NULL, NULL),
	(119600003, '9.17', 'O', 1, NULL, 'SUI', NULL, NULL),
	(119600003, '9.17', 'O', 2, NULL, 'G', NULL, NULL),
	(119600004, '9.17', 'O', 1, NULL, 'SUI', NULL, NULL),
	(119600004, '9.17', 'O', 2, NULL, 'G', NULL, NULL),
	(121600201, '9.17', 'R', 1, NULL, 'INS', NULL, NULL),
	(121600202, '9.17', 'R', 1, NULL, 'INS', NULL, NULL),
	(120600301, 'AP5#6.E.1', 'O', 1, NULL, NULL, NULL, NULL),
	(120600302, 'AP5#6.E.1', 'O', 1, NULL, NULL, NULL, NULL),
	(124600501, '9.7A', 'R', 1, NULL, 'CAN', NULL, NULL),
	(118600601, '9.17', 'O', 1, NULL, 'F', NULL, NULL),
	(118600602, '9.17', 'O', 1, NULL, 'F', NULL, NULL),
	(123600601, '9.17', 'O', 1, NULL, 'F', NULL, NULL),
	(123600602, '9.17', 'O', 1, NULL, 'F', NULL, NULL),
	(123600603, '9.17', 'O', 1, NULL, 'F', NULL, NULL);
INSERT INTO public.rf_adm VALUES
	('ARS'),
	('AUS'),
	('AUT'),
	('B'),
	('CAN'),
	('D'),
	('F'),
	('G'),
	('I'),
	('INS'),
	('J'),
	('NOR'),
	('RUS'),
	('SUI'),
	('USA');
INSERT INTO public.rf_admresp VALUES
	('AUS', 3, 'A'),
	('B', 4, 'A'),
	('D', 6, 'A'),
	('F', 1, 'A'),
	('F', 2, 'B'),
	('SUI', 7, 'A'),
	('USA', 120, 'A');
INSERT INTO public.rf_ant_type VALUES
	(605),
	(606),
	(607),
	(608);
INSERT INTO public.rf_ctry VALUES
	('ARS', 'ARS'),
	('AUS', 'AUS'),
	('AUT', 'AUT'),
	('B', 'B'),
	('CAN', 'CAN'),
	('D', 'D'),
	('F', 'F'),
	('G', 'G'),
	('I', 'I'),
	('INS', 'INS'),
	('J', 'J'),
	('NOR', 'NOR'),
	('RUS', 'RUS'),
	('SUI', 'SUI'),
	('USA', 'USA'),
	('GUF', 'F'),
	('NCL', 'F'),
	('WAL', 'F'),
	('HWA', 'USA');
INSERT INTO public.rf_ctryorg VALUES
	('ARB', 'ARS'),
	('ESA', 'F'),
	('EUT', 'F'),
	('IK', 'RUS');
INSERT INTO public.rf_estn VALUES
	('VALCLAIR', 2.4056, 47.0861),
	('RED GUM FLAT', 133.8819, -23.7583),
	('TYPICAL KU 1.8M', NULL, NULL),
	('SERRA CALMA', -47.7125, -15.6056),
	('PRAIRIE WELLS', -98.2111, 38.5069),
	('LINDENGRUND', 9.925, 50.7042);
INSERT INTO public.rf_ntwkorg VALUES
	('ARB', 'ARS'),
	('ESA', 'F'),
	('EUT', 'F'),
	('IK', 'RUS');
INSERT INTO public.rf_op_agcy VALUES
	('AUS', 3),
	('B', 4),
	('D', 6),
	('F', 1),
	('F', 2),
	('SUI', 7),
	('USA', 120);
INSERT INTO public.rf_polar VALUES
	('H'),
	('V'),
	('SR'),
	('SL'),
	('CR'),
	('CL'),
	('D'),
	('M'),
	('L');
INSERT INTO public.rf_sat VALUES
	('EXEMPLAR-10E', 10),
	('EXEMPLAR-101W', -101),
	('FICTA-LEO', NULL),
	('EXEMPLAR-30W', -30);
INSERT INTO public.rf_status VALUES
	('01'),
	('20'),
	('50');
INSERT INTO public.s_beam VALUES
	(900000001, 'R', 'KUP', NULL, NULL, 34, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000001, 'E', 'KDN', NULL, NULL, 33, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000001, 'R', 'KUP2', NULL, NULL, 34, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000001, 'E', 'KDN2', NULL, NULL, 33, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000002, 'R', 'SCMD', NULL, NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000002, 'E', 'XDAT', NULL, NULL, 7, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(900000003, 'E', 'KAD', NULL, NULL, 45, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.srs_ooak VALUES
	(9, NULL, NULL, NULL, NULL);
INSERT INTO public.srv_cls VALUES
	(900000101, 1, 'EC', 'CP'),
	(900000102, 1, 'EC', 'CP'),
	(900000103, 1, 'EC', 'CP'),
	(900000104, 1, 'EC', 'CP'),
	(900000105, 1, 'EC', 'CP'),
	(900000106, 1, 'EC', 'CP'),
	(900000201, 1, 'ET', 'OT'),
	(900000202, 1, 'EW', 'OT'),
	(900000301, 1, 'EC', 'CO'),
	(119600001, 1, 'TC', 'CP'),
	(119600002, 1, 'TC', 'CP'),
	(119600003, 1, 'TC', 'CP'),
	(119600004, 1, 'TC', 'CP'),
	(121600201, 1, 'TT', 'OT'),
	(121600202, 1, 'TW', 'OT'),
	(120600301, 1, 'TC', 'CP'),
	(120600302, 1, 'TC', 'CP'),
	(122600401, 1, 'RA', NULL),
	(122600402, 1, 'RA', NULL),
	(124600501, 1, 'TC', 'CO'),
	(118600601, 1, 'TC', 'CP'),
	(118600602, 1, 'TC', 'CP'),
	(123600601, 1, 'TC', 'CP'),
	(123600602, 1, 'TC', 'CP'),
	(123600603, 1, 'TC', 'CP');
CREATE INDEX ant_type_pattern_id_idx ON public.ant_type USING btree (pattern_id);
CREATE INDEX assgn_grp_id_idx ON public.assgn USING btree (grp_id);
CREATE INDEX e_ant_elev_azm_idx ON public.e_ant_elev USING btree (azm);
CREATE INDEX e_ant_elev_ntc_id_idx ON public.e_ant_elev USING btree (ntc_id);
CREATE INDEX e_ant_emi_rcp_idx ON public.e_ant USING btree (emi_rcp text_pattern_ops);
CREATE INDEX e_ant_ntc_id_idx ON public.e_ant USING btree (ntc_id);
CREATE INDEX e_stn_ntc_id_idx ON public.e_stn USING btree (ntc_id);
CREATE INDEX emiss_grp_id_idx ON public.emiss USING btree (grp_id);
CREATE INDEX geo_ntc_id_idx ON public.geo USING btree (ntc_id);
CREATE INDEX geo_sat_name_idx ON public.geo USING btree (sat_name text_pattern_ops);
CREATE INDEX gpub_grp_id_idx ON public.gpub USING btree (grp_id);
CREATE INDEX grp_grp_id_idx ON public.grp USING btree (grp_id);
CREATE INDEX grp_ntc_id_idx ON public.grp USING btree (ntc_id);
CREATE INDEX hor_elev_azm_idx ON public.hor_elev USING btree (azm);
CREATE INDEX hor_elev_ntc_id_idx ON public.hor_elev USING btree (ntc_id);
CREATE INDEX non_geo_ntc_id_idx ON public.non_geo USING btree (ntc_id);
CREATE INDEX non_geo_sat_name_idx ON public.non_geo USING btree (sat_name text_pattern_ops);
CREATE INDEX notice_ntc_id_idx ON public.notice USING btree (ntc_id);
CREATE INDEX provn_grp_id_idx ON public.provn USING btree (grp_id);
CREATE INDEX pub_ssn_ntc_id_idx ON public.pub_ssn USING btree (ntc_id);
CREATE INDEX rf_adm_adm_idx ON public.rf_adm USING btree (adm text_pattern_ops);
CREATE INDEX rf_admresp_adm_idx ON public.rf_admresp USING btree (adm text_pattern_ops);
CREATE INDEX rf_ant_type_pattern_id_idx ON public.rf_ant_type USING btree (pattern_id);
CREATE INDEX rf_ctry_ctry_idx ON public.rf_ctry USING btree (ctry text_pattern_ops);
CREATE INDEX rf_ctryorg_ntwk_org_idx ON public.rf_ctryorg USING btree (ntwk_org text_pattern_ops);
CREATE INDEX rf_estn_stn_name_idx ON public.rf_estn USING btree (stn_name text_pattern_ops);
CREATE INDEX rf_ntwkorg_ntwk_org_idx ON public.rf_ntwkorg USING btree (ntwk_org text_pattern_ops);
CREATE INDEX rf_op_agcy_adm_idx ON public.rf_op_agcy USING btree (adm text_pattern_ops);
CREATE INDEX rf_polar_polar_type_idx ON public.rf_polar USING btree (polar_type text_pattern_ops);
CREATE INDEX rf_sat_sat_name_idx ON public.rf_sat USING btree (sat_name text_pattern_ops);
CREATE INDEX rf_status_st_cur_idx ON public.rf_status USING btree (st_cur text_pattern_ops);
CREATE INDEX s_beam_ntc_id_idx ON public.s_beam USING btree (ntc_id);
CREATE INDEX srv_cls_grp_id_idx ON public.srv_cls USING btree (grp_id);
