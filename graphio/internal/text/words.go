package text

import (
	"fmt"
	"strconv"
	"strings"
)

// Quote quotes the user's text for a message, shortened if it is long.
func Quote[T string | []byte](s T) string {
	const most = 60
	if len(s) > most {
		return strconv.Quote(strings.ToValidUTF8(string(s[:most]), "") + "…")
	}
	return strconv.Quote(string(s))
}

// List quotes the first few names for a message.
func List(names []string) string {
	const most = 12
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = Quote(names[i])
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}

// Count puts a number before a noun that takes an s in the plural.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// An Account collects what a reader has to tell the user.
type Account struct {
	How   []string // phrases that say how the file was read
	Notes []string
}

// Describe adds a phrase to How.
func (a *Account) Describe(format string, args ...any) {
	a.How = append(a.How, fmt.Sprintf(format, args...))
}

// Note adds a sentence to Notes.
func (a *Account) Note(format string, args ...any) {
	a.Notes = append(a.Notes, fmt.Sprintf(format, args...))
}
