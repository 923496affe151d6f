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

// A failure carries an error to the entry points of package graphio, as in text/template/parse
// and encoding/json. A file's first fault ends all work, so no step between has a use for it.
type failure struct{ err error }

// Fail ends the reading or writing. It is only for code that runs under [Catch].
func Fail(err error) { panic(failure{err}) }

// Failf is Fail with [Errorf].
func Failf(line int, format string, args ...any) { Fail(Errorf(line, format, args...)) }

// Check fails if there is an error.
func Check(err error) {
	if err != nil {
		Fail(err)
	}
}

// Must returns the value, or fails.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Catch returns the error with which read fails, or nil. Any other panic goes on.
func Catch(read func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			failed, ok := cause.(failure)
			if !ok {
				panic(cause)
			}
			err = failed.err
		}
	}()
	read()
	return nil
}
