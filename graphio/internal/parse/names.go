package parse

import (
	"sort"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// maxReviewed bounds the time that goes into comparing names.
const maxReviewed = 200_000

// reviewNames notes the names that suggest a slip in a table that declares no
// nodes, where every new spelling makes a new node.
func reviewNames(nodes *gonumgraph.NodeSet, account *text.Account) {
	// Whole numbers come first in a node set.
	numbers := sort.Search(nodes.Len(), func(i int) bool { return !table.Integer.MatchString(nodes.Name(i)) })
	var others, missing []string
	for i := numbers; i < min(nodes.Len(), numbers+maxReviewed); i++ {
		if others = append(others, nodes.Name(i)); table.IsMissing(nodes.Name(i)) || nodes.Name(i) == "None" {
			missing = append(missing, nodes.Name(i))
		}
	}
	if len(missing) > 0 {
		account.Note("odd-names", "a node is named %s: if that stands for a missing value, remove its rows", words.List(missing))
	}
	if a, b, found := nearTwins(nodes, others); found {
		account.Note("spelling", "%+q and %+q are different nodes, as names are compared exactly: if they are one, write them alike", a, b)
	} else if len(others) > len(missing) && 10*(nodes.Len()-numbers) <= numbers {
		account.Note("odd-names", "all names are whole numbers except %s: check that these are nodes", words.List(others))
	}
}

func nearTwins(nodes *gonumgraph.NodeSet, names []string) (a, b string, found bool) {
	seen := make(map[string]string, len(names))
	for _, name := range names {
		key := table.Fold(name)
		if other, ok := seen[key]; ok {
			return other, name, true
		}
		if key != name && table.Integer.MatchString(key) && has(nodes, key) {
			return key, name, true
		}
		seen[key] = name
	}
	return "", "", false
}

func has(nodes *gonumgraph.NodeSet, name string) bool {
	_, ok := nodes.Index(name)
	return ok
}

func examples(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return ", such as " + words.List(names[:min(len(names), 3)])
}
