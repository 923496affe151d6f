package graphio

import (
	"errors"
	"fmt"

	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// ErrUndirected is what an [Error] wraps if [ReadOptions.Directed] is set for a
// file that declares all its edges undirected.
var ErrUndirected = parse.ErrUndirected

// An Error is a fault in a file. It prints as "file:line: cause".
type Error struct {
	File string
	Line int // from 1; 0 if the fault is not at one line
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func inFile(name string, err error) error {
	var placed *text.Error
	if errors.As(err, &placed) {
		return &Error{File: name, Line: placed.Line, Err: placed.Err}
	}
	return &Error{File: name, Err: err}
}
