package render

import (
	"testing"

	"github.com/jdmnull/jdmnull/compare"
)

func TestNumber(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0", 1612010: "1,612,010", -0.475613: "-0.4756", 1234.56: "1,235", 6.72570: "6.726",
		0.99996: "0.99996", 2.0000000000004: "2.000", 3.2e-9: "3.20e-09", 4e20: "4.00e+20",
	} {
		if got := Number(x); got != want {
			t.Errorf("Number(%v) = %s, want %s", x, got, want)
		}
	}
}

func TestARowIsRoundedByItsSpread(t *testing.T) {
	for _, test := range []struct {
		observed, mean, sd, se float64
		want                   [4]string
	}{
		{45, 29.4213, 2.8612, 0.0934, [4]string{"45", "29.42", "2.86", "0.09"}},
		{1612010, 474104.3, 373.4, 11.8, [4]string{"1,612,010", "474,104", "373", "12"}},
		{0.255682, 0.167166, 0.016252, 0.00000514, [4]string{"0.255682", "0.167166", "0.016252", "0.000005"}},
		{0.00012345, -0.00001, 0.033, 0.001, [4]string{"0.000123", "0.000", "0.033", "0.001"}},
	} {
		p := precisionOf(compare.Null{Mean: &test.mean, SD: &test.sd, SE: &test.se})
		if got := [4]string{p.value(&test.observed), p.estimate(&test.mean), p.estimate(&test.sd), p.estimate(&test.se)}; got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func TestPValuesAreNeverRoundedDown(t *testing.T) {
	for p, want := range map[float64]string{
		0.05: "0.050", 0.05001: "0.051", 2.0 / 1001: "0.0020", 0.0991: "0.10", 0.994: "1", 1: "1", 1.234e-7: "1.3e-07",
	} {
		if got := pText(&p); got != want {
			t.Errorf("pText(%v) = %s, want %s", p, got, want)
		}
	}
}

func TestZHasASignUnlessItRoundsToZero(t *testing.T) {
	for z, want := range map[float64]string{5.44: "+5.4", -2.06: "-2.1", 0.04: "0.0", -0.04: "0.0", 3050.7: "+3,051"} {
		if got := zText(&z); got != want {
			t.Errorf("zText(%v) = %s, want %s", z, got, want)
		}
	}
}
