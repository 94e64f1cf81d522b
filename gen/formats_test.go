package gen

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/testenv"
)

func TestWordAndPDFEditions(t *testing.T) {
	for name, want := range map[string]string{
		"rules.docx":          "no differences",
		"rules.pdf":           "no differences",
		"typed-formulas.docx": "no differences",
		"tracked-change.docx": "1034/2 changed: upper bound 70 -> 75",
		"struck-bound.docx":   "1034/2 changed: upper bound 70 -> 75",
		"struck-rule.docx":    "1034/2 removed",
		"footnote-mark.docx":  "(stops generation)",
	} {
		if _, printed := srsgen(spectest.Root(t), "diff", editionWith(t, "", ""), testenv.Shared(t, "editions/"+name)); !strings.Contains(printed, want) {
			t.Errorf("%s: want %q in:\n%s", name, want, printed)
		}
	}
}

func TestMarksAndFormulasInAnEdition(t *testing.T) {
	t.Parallel()
	const (
		power = `$D/\lambda = 10^{((G_{\max} - 7.7)/20.0)}$`
		root  = `$\theta_2 = \sqrt{(27000/g_{\max})}$`
		same  = "no differences"
		stops = "(stops generation)"
	)
	for _, c := range []struct{ from, to, want string }{
		{power, "D/λ=10<sup>(G<sub>max</sub> − 7.7)/20.0</sup>", same},
		{power, "𝐷/𝜆 = 10^((G_max - 7.7) / 20.0)", same},
		{root, "θ₂ = sqrt(27000/gmax)", same},
		{power, "D/λ = 10^((Gmax - 7.8)/20.0)", "7.7 -> 7.8"},
		{power, "D/λ = 10^((Gmax + 7.7)/20.0)", stops},
		{power, "D/λ = 10^((Gmax - 7.7)/10.0)", stops},
		{power, "D/λ = 10<sup>(Gmax - 7.7)</sup>/20.0", stops},
		{power, "D/λ = 10((Gmax - 7.7)/20.0)", stops},
		{root, "θ2 = √27000/gmax", stops},
		{root, "θ2 = √(27000/Gmax)", stops},
		{root, "θ² = √(27000/gmax)", stops},
		{"-6 (inclusive) and 70", "-6 (inclusive) and 70<sup>2</sup>", stops},
		{"-6 (inclusive) and 70", "-6 (inclusive) and 70²", stops},
		{"17 dB", "17<sup>1</sup> dB", "raised mark"},
		{"TA\tEA", "TA\tEA<sup>1</sup>", "raised mark"},
	} {
		if _, printed := srsgen(spectest.Root(t), "diff", editionWith(t, "", ""), editionWith(t, c.from, c.to)); !strings.Contains(printed, c.want) {
			t.Errorf("%s: want %q in:\n%s", c.to, c.want, printed)
		}
	}
}
