package text

import "fmt"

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
