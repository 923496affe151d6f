package neo4jsync

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Measure is a statistic in Cypher.
type Measure struct {
	Name string
	// Query is run read-only, and returns one row with one number. In it, {{graph}}
	// stands for the label of the copy that is being measured. A sample for which
	// it returns null has no value.
	Query string
}

const measureExample = "A measure reads the copy that has the label {{graph}}, and returns one number:\n" +
	"  my-triangles=MATCH (a:{{graph}})-[:JDM_LINK]-()-[:JDM_LINK]-()-[:JDM_LINK]-(a) RETURN count(*) / 6"

// misfit is the error of a query that is no measure.
func misfit(format string, args ...any) error {
	return notice.BadOption.Errorf("%w\n%s", notice.New("", format, args...), measureExample)
}

// ParseMeasures reads measures of the form NAME=CYPHER, with a semicolon between
// each two. Comments may stand anywhere but in a name.
func ParseMeasures(text string) ([]Measure, error) {
	var all []Measure
	for {
		if text = text[len(leadingComments.FindString(text)):]; text == "" {
			break
		}
		name, query, ok := strings.Cut(text, "=")
		if !ok || strings.Contains(name, placeholder) {
			return nil, misfit("the measure %s has no name: write it as NAME=CYPHER", words.Quote(text))
		}
		code := blank(query, func(string) bool { return true })
		end := strings.IndexByte(code+";", ';')
		all, text = append(all, Measure{strings.TrimSpace(name), strings.TrimSpace(query[:end])}), query[end:]
	}
	if len(all) == 0 {
		return nil, misfit("there is no measure: write it as NAME=CYPHER")
	}
	return all, validateMeasures(all)
}

var leadingComments = regexp.MustCompile(`(?s)^(?:[\s;]|//[^\r\n]*|/\*.*?\*/)*`)

// Validate returns the error that measuring would give, whatever the database.
func (m Measure) Validate() error {
	if m.Name == "" || strings.ContainsFunc(m.Name, unicode.IsControl) || !utf8.ValidString(m.Name) {
		return misfit("%s is no name for a measure: write it as NAME=CYPHER, with a name of one line", words.Quote(m.Name))
	}
	if !utf8.ValidString(m.Query) {
		return notice.BadOption.Errorf("the query of the measure %q is not UTF-8 text, which Neo4j needs: save it as that", m.Name)
	}
	if !strings.Contains(withoutComments(m.Query), placeholder) {
		return misfit("the measure %q has no {{graph}}, so it would give one value for every sample", m.Name)
	}
	if _, err := plainQuery(m.Query); err != nil {
		return fmt.Errorf("the measure %q: %w", m.Name, err)
	}
	return nil
}

func validateMeasures(measures []Measure) error {
	var errs []error
	for i, m := range measures {
		if slices.ContainsFunc(measures[:i], func(other Measure) bool { return other.Name == m.Name }) {
			return notice.BadOption.Errorf("two measures are named %q: give each a name of its own", m.Name)
		}
		errs = append(errs, m.Validate())
	}
	return errors.Join(errs...)
}
