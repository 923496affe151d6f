package text

import (
	"fmt"
	"strconv"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// An Error is a fault at a line of the input; line 0 stands for the whole.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// At places an error, which keeps its code.
func At(line int, err error) error { return &Error{Line: line, Err: err} }

// Errorf refuses what cannot be read as asked.
func Errorf(line int, format string, args ...any) error {
	return At(line, notice.BadInput.Errorf(format, args...))
}

// Ambiguous refuses what can be read in several ways.
func Ambiguous(line int, format string, args ...any) error {
	return At(line, notice.Ambiguous.Errorf(format, args...))
}

// TooLarge refuses what passes a limit.
func TooLarge(line int, format string, args ...any) error {
	return At(line, notice.TooLarge.Errorf(format, args...))
}

// Given returns an option with a user's text, cut short as [words.Quote] cuts it.
func Given(o notice.Option, value string) notice.Option {
	value, _ = strconv.Unquote(words.Quote(value))
	return o.IsText(value)
}

// Join makes one part of a sentence from several.
func Join(parts []*notice.Notice, separator string) *notice.Notice {
	whole := parts[0]
	for _, part := range parts[1:] {
		whole = notice.New("", "%v"+separator+"%v", whole, part)
	}
	return whole
}
