package shape

import (
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// A vocabulary is a set of the words that columns are named with.
type vocabulary []string

func vocabularyOf(list string) vocabulary { return strings.Fields(list) }

// has also finds a word's plural.
func (v vocabulary) has(word string) bool {
	return slices.Contains(v, word) || len(word) > 3 && slices.Contains(v, strings.TrimSuffix(word, "s"))
}

// in reports whether a column's name has one of the words.
func (v vocabulary) in(name string) bool { return slices.ContainsFunc(tokens(name), v.has) }

// is reports whether a column's name ends in one of the words, but for "id" and the like.
func (v vocabulary) is(name string) bool {
	stem := stemOf(name)
	return len(stem) > 0 && v.has(stem[len(stem)-1])
}

var (
	timeWords = vocabularyOf("t ts time timestamp timestep datetime date year month week day hour minute sec step frame period wave round epoch onset created")
	// measureWords name numbers that say something of an edge.
	measureWords = append(vocabularyOf(`w wt weight value score count freq frequency rating strength distance dist cost amount length duration
		prob probability pvalue correlation corr similarity sign age lat latitude lon lng longitude`), timeWords...)
	ordinalWords = vocabularyOf("first second third fourth fifth best st nd rd th a b c d e")
	// sortWords name what sorts edges into a few kinds.
	sortWords = vocabularyOf("layer type relation relationship rel predicate kind rank")
	// traitWords name what a table says of a node beside its name.
	traitWords = vocabularyOf("class group gender sex race grade status role dept department category color colour degree size chr chrom pos port")
	// recordWords name the rows of a table.
	recordWords = vocabularyOf("edge link tie row record rec entry line obs observation interaction transaction tx message dyad pair serial seq unnamed level")
	// idWords add nothing to what a column's other words say.
	idWords = vocabularyOf("id ids idx index no nr num number key code name col")
	// tieWords name a column that says whether a pair has an edge.
	tieWords = vocabularyOf("tie tied edge link linked connected connection adjacent adjacency exist present friend friendship know nominated")
	// choiceWords name the columns in which a respondent names others.
	choiceWords = vocabularyOf("friend nomination nom nominee choice pick alter neighbor neighbour contact advisor partner")
	// roleWords name an end by its relation to the other, which is of the same kind.
	roleWords = vocabularyOf(`node vertex source target src dst from to ego alter friend follower followee followed following parent child
		manager boss supervisor mentor mentee advisor adviser neighbor neighbour partner spouse contact peer other reference ref citing cited citation
		sender receiver recipient caller callee coauthor collaborator colleague father mother head tail start end next previous prev
		predator prey winner loser opponent nominee nominator dependency reply referrer`)
	// settingWords name where an edge was observed.
	settingWords = vocabularyOf("site plot transect web network habitat locality location study survey sample season treatment session")
	// plantWords and animalWords name the levels of an ecological web, perhaps with taxonWords.
	plantWords  = vocabularyOf("plant flower fruit host")
	animalWords = vocabularyOf("pollinator visitor bee insect bird animal frugivore disperser herbivore parasite parasitoid")
	taxonWords  = vocabularyOf("species sp spp taxon taxa genus family latin scientific")
	// kindWords holds, for each kind of node, the words for it. People come first.
	kindWords = []vocabulary{
		vocabularyOf("user uid person people member actor author customer student employee director player reviewer voter patient woman women legislator senator scientist researcher musician buyer client developer investor participant respondent"),
		vocabularyOf("movie film item product book song track artist game video business restaurant recipe app"),
		vocabularyOf("paper article publication document doc page post thread patent bill project repo repository"),
		vocabularyOf("event meeting course group club team board committee company firm organization organisation forum community school"),
		vocabularyOf("tag word term keyword topic skill genre ingredient"),
		vocabularyOf("site island location place venue country"),
		plantWords, slices.Concat(animalWords, vocabulary{"species"}),
		vocabularyOf("gene protein"), vocabularyOf("disease"), vocabularyOf("drug compound"),
	}

	// counterparts holds the words by which the names of two ends differ, the source's first.
	counterparts = strings.Fields(`1/2 0/1 a/b i/j u/v x/y s/t h/t one/two first/second left/right row/col row/column source/target src/dst src/tgt from/to
		ego/alter send/receive sender/receiver sender/recipient caller/callee follower/followee follower/followed citing/cited head/tail parent/child
		pre/post presynaptic/postsynaptic subject/object winner/loser predator/prey resource/consumer bait/prey exporter/importer orig/dest origin/dest
		origin/destination home/away giver/receiver actor/recipient rater/ratee nominator/nominee regulator/target tf/target`)

	token     = regexp.MustCompile(`\p{Lu}+\p{Ll}*|[\p{Ll}\p{Lo}]+|[0-9]+`)
	gluedPair = regexp.MustCompile(`^(node|gene|protein|person|user|actor|vertex|id|name)([abij])$`)
	gluedID   = regexp.MustCompile(`^(.{3,})(id)$`)
)

// tokens cuts a column's name into words in lower case: geneA and gene_a into gene and a.
func tokens(name string) []string {
	var all []string
	for _, word := range token.FindAllString(name[:min(len(name), 200)], -1) {
		word = strings.ToLower(word)
		m := gluedPair.FindStringSubmatch(word)
		if m == nil {
			m = gluedID.FindStringSubmatch(word)
		}
		if m != nil {
			all = append(all, m[1:]...)
		} else {
			all = append(all, word)
		}
	}
	return all
}

// stemOf returns the words of a name that are neither numbers nor "id" and the like.
func stemOf(name string) []string {
	return slices.DeleteFunc(tokens(name), func(word string) bool { return idWords.has(word) || word[0] <= '9' })
}

// isUnnamed knows the header of a data frame's index, as it is written and once it is read and written again.
func isUnnamed(name string) bool { return name == "" || strings.HasPrefix(name, "Unnamed: ") }

// NamesRecords reports whether a name is like "id", "edge_id" or "Unnamed: 0".
func NamesRecords(name string) bool {
	return recordWords.is(name) || len(stemOf(name)) == 0 && !slices.Contains(tokens(name), "name") || name == "X" || name == "n"
}

// namedPair returns the first two columns whose names differ as those of two ends
// do, such as i and j, or Gene A and Gene B.
func namedPair(header []string, usable func(column int) bool) (ends, bool) {
	names := make([][]string, min(len(header), 100))
	for i := range names {
		names[i] = tokens(header[i])
	}
	for a := range names {
		for b := a + 1; b < len(names); b++ {
			// The order of the columns says more of direction than these words do.
			if usable(a) && usable(b) && (areCounterparts(names[a], names[b]) || areCounterparts(names[b], names[a])) {
				return ends{a, b}, true
			}
		}
	}
	return ends{}, false
}

func areCounterparts(a, b []string) bool {
	if len(a) != len(b) {
		return false
	}
	differences := 0
	for i, word := range a {
		switch {
		case word != b[i] && slices.Contains(counterparts, word+"/"+b[i]):
			differences++
		case word != b[i], measureWords.has(word), sortWords.has(word), traitWords.has(word):
			return false
		}
	}
	return differences == 1
}

// kindOf returns the index in kindWords of what a column's name stands for, or -1.
func kindOf(name string) int {
	if stem := stemOf(name); len(stem) == 2 && taxonWords.has(stem[1]) && plantWords.has(stem[0]) {
		name = stem[0]
	}
	return slices.IndexFunc(kindWords, func(v vocabulary) bool { return v.is(name) })
}

// namesTwoKinds reports whether two columns are known to name different kinds of node.
func namesTwoKinds(a, b string) bool {
	return kindOf(a) >= 0 && kindOf(b) >= 0 && kindOf(a) != kindOf(b) && !namesOneKind(a, b)
}

// namesOneKind reports whether two columns are known to name the same kind of node.
func namesOneKind(a, b string) bool {
	_, paired := namedPair([]string{a, b}, always[int])
	return hasNamedEnds([]string{a, b}) || paired || roleWords.in(a) || roleWords.in(b) || slices.Equal(stemOf(a), stemOf(b))
}

// NamesEnds reports whether the words of a row would make it the header of an edge list.
func NamesEnds(row []string) bool {
	if hasNamedEnds(row) {
		return true
	}
	if slices.ContainsFunc(row, table.IsNumber) {
		return false
	}
	_, paired := namedPair(row, always[int])
	for i := 1; i < min(len(row), 10) && !paired; i++ {
		paired = namesTwoKinds(row[i-1], row[i]) || IsHeaderWord(row[i-1]) && IsHeaderWord(row[i])
	}
	return paired
}

// endNames are the names of an edge's ends that count wherever their columns stand.
var endNames = [][2][]string{
	{{"source", "src"}, {"target", "tgt", "trg", "dst", "dest", "destination"}},
	{{"from"}, {"to"}},
	{{"von", "quelle"}, {"nach", "ziel"}},
	{{"source", "origen"}, {"cible", "destino"}},
	{{"sender"}, {"receiver", "recipient"}},
	{{"origin"}, {"destination", "dest"}},
}

var (
	neo4jStart = regexp.MustCompile(`(?i):START_ID(?:\((.*)\))?`)
	neo4jEnd   = regexp.MustCompile(`(?i):END_ID(?:\((.*)\))?`)
	endSuffix  = []string{"", "id", "node", "nodeid", "name", "vertex", "label"}

	// headerWord matches the keys of columns that likely hold an edge's ends.
	headerWord = regexp.MustCompile(`^(` + strings.Join([]string{
		"node|vertex|id|name|person|user|member|actor|author|character|gene|protein|item|movie|event|group|page|paper|company",
		"friend|follower|followee|followed|following|parent|child|ego|alter|head|tail|start|end|left|right|first|second|neighbou?r",
		"citing|cited|subject|object|source|target|from|to|u|v|i|j|x|y|n",
	}, "|") + `)(id|name|node)?[012ab]?$`)
	serialName = regexp.MustCompile(`^(.*?)[0-9]+$`)
)

// namedEnds returns the columns whose names say that they hold an edge's ends.
func namedEnds(header []string) (source, target int, ok bool) {
	if table.Cell(header, 0) == "source" && table.Cell(header, 1) == "target" {
		return 0, 1, true
	}
	header = header[:min(len(header), 1000)] // a matrix may have very many
	source, target = slices.IndexFunc(header, neo4jStart.MatchString), slices.IndexFunc(header, neo4jEnd.MatchString)
	if source >= 0 && target >= 0 && source != target {
		return source, target, true
	}
	keys := make([]string, len(header))
	for i, name := range header {
		keys[i] = table.Key(name)
	}
	find := func(words []string, suffix string) int {
		return slices.IndexFunc(keys, func(key string) bool {
			word, ok := strings.CutSuffix(key, suffix)
			return ok && slices.Contains(words, word)
		})
	}
	for _, names := range endNames {
		for _, suffix := range endSuffix {
			if source, target = find(names[0], suffix), find(names[1], suffix); source >= 0 && target >= 0 {
				return source, target, true
			}
		}
	}
	for _, suffix := range endSuffix[1:] { // bare, these are more often times
		if source, target = find([]string{"start"}, suffix), find([]string{"end"}, suffix); source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	return 0, 0, false
}

func hasNamedEnds(header []string) bool {
	_, _, ok := namedEnds(header)
	return ok
}
