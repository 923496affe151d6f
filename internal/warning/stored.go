package warning

import (
	"regexp"
	"slices"

	"github.com/jdmnull/jdmnull/notice"
)

// sentences is the reader of a stored format. A plan, a record of measurements and the
// results of the earlier releases hold their warnings as bare sentences, and so each kind
// is known by the words that were written. The list is closed: what is stored from now
// on is stored with its code.
var sentences = []struct {
	code    notice.Code
	pattern string
}{
	{"spelling", ` differ only in case or spaces, and count as different: spell them alike if they are one$`},
	{"names-dropped", `, so every node is named by its ID: give each node a DOTID of its own$`},
	{"missing-values", ` nodes: those form a group of their own$`},
	{"one-realisation", `^there is only one realisation: `},
	{"little-can-move", `^little can move`},
	{"cannot-move", `^the chain cannot move under `},
	{"unsure-plateau", `^the chain leaves \d+% of the edges where they are`},
	{"few-rounds", `^too few rounds \(`},
	{"uneven-weights", `^the guided method's weights will be uneven`},
	{"one-sample", `^one sample cannot show how even`},
	{"collapsed-weights", `^the weights are too uneven to trust`},
}

// Recall returns stored sentences as notices. One that no release wrote has the code "stored".
func Recall(texts ...string) (notices []*notice.Notice) {
	for _, text := range texts {
		n := notice.New("stored", "%s", text)
		for _, s := range slices.Backward(sentences) {
			if regexp.MustCompile(s.pattern).MatchString(text) {
				n.Code = s.code
			}
		}
		notices = append(notices, n)
	}
	return notices
}
