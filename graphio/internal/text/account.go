package text

import (
	"fmt"

	"github.com/jdmnull/jdmnull/notice"
)

// An Account collects what a reader has to tell the user.
type Account struct {
	How   []string // phrases that say how the file was read
	Notes []*notice.Notice
}

// Describe adds a phrase to How.
func (a *Account) Describe(format string, args ...any) {
	a.How = append(a.How, fmt.Sprintf(format, args...))
}

// Note adds a sentence to Notes.
func (a *Account) Note(code notice.Code, format string, args ...any) {
	a.Notes = append(a.Notes, notice.New(code, format, args...))
}
