package document_test

import "testing"

func TestMarksInHTML(t *testing.T) {
	const styles = `<style><!-- .old, td > i {text-decoration: underline line-through} .off{display:none} .off.on{display:inline}
		.up{vertical-align:super} td{vertical-align:top} @media print { .paper{display:none} } --></style>`
	for markup, want := range map[string]string{
		`<del>70</del><ins>75</ins>`:                                                "75",
		`<s>7<b>0</b></s><strike>1</strike>75`:                                      "75",
		`<span style="TEXT-DECORATION-LINE: line-through"><span>7</span>0</span>75`: "75",
		`<span class="a old">70</span><i>1</i>75`:                                   "75",
		`<span class=off>70</span><span class="on off">75</span>`:                   "75",
		`7<span hidden>0</span><font style='display: none'>1</font>5`:               "75",
		`75<a class=msocomanchor>[BR1]</a>`:                                         "75",
		`70<span class=up>1</span>`:                                                 "70^1",
		`70<span style="position:relative;top:-3pt">1</span>`:                       "70^1",
		`70<sup><a href="#n">1</a></sup>`:                                           "70^1",
		`70<sub>1</sub>`:                                                            "70_1",
		`10<sup>x/2</sup>/3`:                                                        "10^(x/2)/3",
	} {
		expectOutcome(t, markup, "7/1=below "+want, []byte(styles+htmlHeader+htmlItem7+"1: below "+markup+"</table>"))
	}
	for markup, want := range map[string]string{
		`<p>1: a<p class=old>2: b<p>3: c`:                                 "7/1=a|3=c",
		`1: a<tr class=off><td>8<td>notice<td>adm<td>all<td><td><td>1: b`: "7/1=a",
		`1: a<tr><td class=old>8<td><td><td><td><td><td>2: b`:             "stop: first cell is struck out",
		`<p>1: <s>a<p>2: b`:                                          "stop: is not closed",
		`1: 7<span class=paper>0</span>`:                             "stop: only under a condition",
		`<link rel=stylesheet href=a.css>1: 7<span class=x>0</span>`: "stop: styled in another file",
	} {
		expectOutcome(t, markup, want, []byte(styles+htmlHeader+htmlItem7+markup+"</table>"))
	}
}
