package warning

import (
	"regexp"
	"slices"
	"sync"

	"github.com/jdmnull/jdmnull/notice"
)

// sentences is the reader of a stored format. A plan, a record of measurements and the
// results of the earlier releases hold their warnings as bare sentences, and so each kind
// is known by the words that were written. The list is closed: what is stored from now
// on is stored with its code.
//
// The first that matches decides. Those that are known by their ends come last, since
// one of the others may end in a user's name.
var sentences = []struct {
	code    notice.Code
	pattern string
}{
	{"one-realisation", `^there is only one realisation: `},
	{LittleCanMove, `^little can move`},
	{"cannot-move", `^the chain cannot move under `},
	{"unsure-plateau", `^the chain leaves \d+% of the edges where they are`},
	{FewRounds, `^too few rounds \(|^the chain's rounds are too few`},
	{"uneven-weights", `^the guided method's weights will be uneven`},
	{"one-sample", `^one sample cannot show how even`},
	{CollapsedWeights, `^the weights are too uneven to trust|^the weights have collapsed`},

	{"undefined-in-samples", `^it is undefined in \d+ of the `},
	{"undefined-at-nodes", `^some nodes have no value in some samples`},
	{"low-ess", `^the weights are uneven, and `},
	{FewSamples, `^with an effective sample size of `},
	{ThinSpread, `^its spread comes from a few unusual samples`},
	{"inconclusive", `^it lies beyond every sample|^p cannot be below `},
	{"inconclusive-nodes", `^(1 node lies|\d+ nodes lie) beyond every sample`},
	{"few-sources", `^paths were followed from `},
	{"not-mixed", `^the chain has not mixed in `},
	{"connected-pairs", `^it counts connected pairs only`},
	{"mutual-ties", `^\d+% of the network's arcs are mutual`},
	{"types-coincide", `^\d+% of the network's joined pairs have several types`},
	{"signs-meet", `^the signs move independently`},
	{"within-rounding", `^it differs from the null by under a millionth`},
	{"fdr-floor", `^the false discovery rate cannot be below `},
	{"coarse-classes", `^the model has too many classes of nodes`},
	{"pairs-cut", `^[\d,]+ pairs? stand out, and only the strongest`},
	{"opposite-arcs", `^this value is wrong if two opposite arcs`},
	{"many-types", `^of the \d+ types, the `},
	{"slow-left-out", `^on a graph this large the slowest statistics`},
	{"shards-differ", `^some shards did not measure `},
	{"first-release", `^version 1\.0\.0 measured these samples`},

	{"spelling", ` differ only in case or spaces, and count as different: spell them alike if they are one$`},
	{"names-dropped", `, so every node is named by its ID: give each node a DOTID of its own$`},
	{"missing-values", ` nodes: those form a group of their own$`},
}

var patterns = sync.OnceValue(func() (compiled []*regexp.Regexp) {
	for _, s := range sentences {
		compiled = append(compiled, regexp.MustCompile(s.pattern))
	}
	return compiled
})

// Recall returns stored sentences as notices. One that no release wrote has the code "stored".
func Recall(texts ...string) (notices []*notice.Notice) {
	for _, text := range texts {
		n := notice.New("stored", "%s", text)
		if at := slices.IndexFunc(patterns(), func(p *regexp.Regexp) bool { return p.MatchString(text) }); at >= 0 {
			n.Code = sentences[at].code
		}
		notices = append(notices, n)
	}
	return notices
}
