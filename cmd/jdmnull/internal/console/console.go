// Package console writes notes, warnings and progress to standard error.
package console

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/term"
)

// A Console is safe for concurrent use. It draws a bar and uses colour only on
// a terminal.
type Console struct {
	terminal, colour bool

	mu       sync.Mutex
	w        io.Writer
	closed   bool
	progress *progress // the one on the screen, if any

	task *progress // the one at hand, which is not under the lock
}

// New returns a console that writes to w. It follows NO_COLOR and TERM.
func New(w io.Writer, getenv func(string) string) *Console {
	return &Console{w: w, terminal: isTerminal(w, getenv), colour: Colour(w, getenv)}
}

func isTerminal(w io.Writer, getenv func(string) string) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && getenv("TERM") != "dumb"
}

// Colour reports whether text written to w may be coloured.
func Colour(w io.Writer, getenv func(string) string) bool {
	return isTerminal(w, getenv) && wantsColour(getenv)
}

// Width returns the number of columns of w, or 0 if it is no terminal.
func Width(w io.Writer) (columns int) {
	if file, ok := w.(*os.File); ok {
		columns, _, _ = term.GetSize(int(file.Fd()))
	}
	return max(columns, 0)
}

func wantsColour(getenv func(string) string) bool {
	return getenv("NO_COLOR") == "" && getenv("TERM") != ""
}

// Printf writes a line.
func (c *Console) Printf(format string, args ...any) { c.line("", "", format, args) }

// Notef writes a line that starts with "note:".
func (c *Console) Notef(format string, args ...any) { c.line("note:", "36", format, args) }

// Warnf writes a line that starts with "warning:".
func (c *Console) Warnf(format string, args ...any) { c.line("warning:", "33", format, args) }

// Errorf writes a line that starts with "jdmnull:".
func (c *Console) Errorf(format string, args ...any) { c.line("jdmnull:", "31", format, args) }

func (c *Console) line(prefix, colour, format string, args []any) {
	if prefix != "" {
		if c.colour {
			prefix = "\x1b[1;" + colour + "m" + prefix + "\x1b[0m"
		}
		prefix += " "
	}
	text := uriPassword.ReplaceAllString(strings.Map(printable, fmt.Sprintf(format, args...)), "$1:***@")
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.progress != nil {
		_ = c.progress.bar.Clear()
	}
	fmt.Fprintln(c.w, prefix+text)
}

// uriPassword finds a password in a URI that was typed in the wrong place, and
// so is quoted by a message that does not know it for one.
var uriPassword = regexp.MustCompile(`(://[^\s:/]*):\S*@`)

// printable keeps names from a user's data from driving the terminal.
func printable(r rune) rune {
	if unicode.IsControl(r) && r != '\n' && r != '\t' {
		return unicode.ReplacementChar
	}
	return r
}

// Close removes any progress from the screen, and discards all later output.
func (c *Console) Close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hideProgress()
	c.w, c.closed = io.Discard, true
}
