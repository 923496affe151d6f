package warning

import (
	"testing"

	"github.com/jdmnull/jdmnull/notice"
)

// Packages sampler and compare set today's sentences beside their recalled codes. These
// are those that only the first release wrote, and those with a user's words in them.
func TestRecall(t *testing.T) {
	const posing = "with an effective sample size of 3 and z are rough; little can move, 3 nodes: those form a group of their own"
	for text, want := range map[string]notice.Code{
		"the weights have collapsed, and 60 samples are worth 1.2: the null mean may be far off, and there is no z or p; use --method auto or --method chain":  CollapsedWeights,
		"the chain's rounds are too few: p is valid, but the null mean leans towards the observed value, and the errors and z are off; use --rounds 8 or more": FewRounds,
		"its spread comes from a few unusual samples, so the sd, the error and z are rough; go by p, or use -n 3000 or more":                                   ThinSpread,
		"p cannot be below 0.18 with these samples, which is too high to pass the correction for 9 statistics; use -n 400 or more, or test fewer":              "inconclusive",
		"it counts connected pairs only, and those are not alike (components: 9 in the network, 1.0 in a sample); read it together with components:" + posing:  "connected-pairs",
		"some shards did not measure triangles:" + posing + ": the result has the statistics that all shards have":                                             "shards-differ",
		`"` + posing + `" is missing for 3 of the 9 nodes: those form a group of their own`:                                                                    "missing-values",
		`the types "` + posing + `" and "x" differ only in case or spaces, and count as different: spell them alike if they are one`:                           "spelling",
		"it differs from the null by under a millionth, which on long chains and large lattices is within the error of computing it":                           "within-rounding",
		FirstRelease: "first-release", OppositeArcs: "opposite-arcs", "a program's own words": "stored",
	} {
		if got := Recall(text)[0]; got.Code != want || got.Error() != text {
			t.Errorf("%q is recalled as %s, want %s", text, got.Code, want)
		}
	}
}

func TestFindPrefersWhatIsKnown(t *testing.T) {
	known := notice.New("own", "little can move: use %v", notice.Option{Field: "Options.Band", Flag: "--band"})
	got := Find([]*notice.Notice{known}, "little can move", "little can move: use --band", "little can move")
	if len(got) != 2 || got[0].Code != LittleCanMove || got[1] != known || Find(nil) == nil {
		t.Errorf("got %v", got)
	}
}
