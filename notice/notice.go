// Package notice holds the notes, warnings and errors of jdmnull as values: a code
// that does not change between releases, the arguments of its sentence, and the
// options that it offers as a remedy.
//
// A notice prints its options as a Go program sets them, and [Notice.Text] can spell
// them as the command's flags. Test its code, not its words, which may improve.
// docs/notices.md lists the codes.
package notice

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// A Notice is a note, a warning or an error. Its sentence has no full stop.
//
// One that was read from a stored run has its code and its stored text alone.
type Notice struct {
	Code Code
	// Args are the names and numbers in the sentence, as it shows them.
	Args []string
	// Remedy has the options that the sentence names, in order.
	Remedy []Option

	form  string // the sentence, with a mark in place of each of the above
	cause error
}

// The marks are only ever put into our own words, so a user's text cannot pose as one.
const (
	argMark    = "\x00"
	optionMark = "\x01"
)

// New returns a notice whose sentence is formatted as by [fmt.Errorf], but without *
// and %T. An [Option] among the arguments joins the remedy, and so does the remedy of
// any notice or error among them. A part of another notice's sentence needs no code,
// and a notice without one takes that of the error that it wraps.
func New(code Code, format string, args ...any) *Notice {
	if false {
		_ = fmt.Errorf(format, args...) // has go vet check the calls
	}
	n := &Notice{Code: code}
	slots := make([]any, len(args))
	for i, arg := range args {
		slots[i] = slot{n, arg}
	}
	whole := fmt.Errorf(format, slots...)
	n.form = whole.Error()
	var causes []error
	for _, wrapped := range causesOf(whole) {
		cause, _ := wrapped.(slot).value.(error) //nolint:errorlint // fmt hands back the slots themselves
		causes = append(causes, cause)
	}
	if n.cause = errors.Join(causes...); len(causes) == 1 {
		n.cause = causes[0]
	}
	if inner, ok := errors.AsType[*Notice](n.cause); ok && code == "" {
		n.Code = inner.Code
	}
	return n
}

// A slot prints as a mark, and files its value with the notice.
type slot struct {
	notice *Notice
	value  any
}

func (slot) Error() string { return "" } // for %w

func (s slot) Format(f fmt.State, verb rune) {
	var form string
	if option, ok := s.value.(Option); ok {
		s.notice.Remedy, form = append(s.notice.Remedy, option), optionMark
	} else if err, ok := s.value.(error); ok && verb != 'q' {
		form = s.notice.include(err)
	} else {
		form = s.notice.arg(fmt.Sprintf(fmt.FormatString(f, verb), s.value))
	}
	fmt.Fprint(f, form)
}

func (n *Notice) arg(text string) (form string) {
	if text == "" {
		return ""
	}
	n.Args = append(n.Args, text)
	return argMark
}

// include takes in the arguments and the remedy of err, and returns its form. An error
// that is no notice keeps its own words around those of its causes.
func (n *Notice) include(err error) (form string) {
	if inner, ok := err.(*Notice); ok { //nolint:errorlint // this is the walk of the chain
		if inner == nil {
			return ""
		}
		n.Args, n.Remedy = append(n.Args, inner.Args...), append(n.Remedy, inner.Remedy...)
		return inner.form
	}
	rest := err.Error()
	for _, cause := range causesOf(err) {
		if before, after, shown := strings.Cut(rest, cause.Error()); shown {
			form, rest = form+n.arg(before)+n.include(cause), after
		}
	}
	return form + n.arg(rest)
}

func causesOf(err error) []error {
	if cause := errors.Unwrap(err); cause != nil {
		return []error{cause}
	} else if joined, ok := err.(interface{ Unwrap() []error }); ok {
		return joined.Unwrap()
	}
	return nil
}

// Of returns any error as a notice, with the remedies of all that it wraps. Its code is
// that of the outermost notice in err, or [Failed].
func Of(err error) *Notice {
	n := New("", "%w", err)
	n.Code = cmp.Or(n.Code, Failed)
	return n
}

// Text returns the sentence, with its options spelt in a style: [Go], [Flags] or the
// caller's own.
func (n *Notice) Text(style func(Option) string) string {
	var text strings.Builder
	args, options := n.Args, n.Remedy
	for _, c := range []byte(n.form) {
		switch {
		case c == argMark[0] && len(args) > 0:
			text.WriteString(args[0])
			args = args[1:]
		case c == optionMark[0] && len(options) > 0:
			text.WriteString(style(options[0]))
			options = options[1:]
		default:
			text.WriteByte(c)
		}
	}
	return text.String()
}

// Texts returns the sentence of each notice, or nil if there is none.
func Texts(notices []*Notice, style func(Option) string) (texts []string) {
	for _, n := range notices {
		texts = append(texts, n.Text(style))
	}
	return texts
}

// Error returns the sentence for a Go programmer.
func (n *Notice) Error() string { return n.Text(Go) }

// Unwrap returns the cause, if the notice is an error that has one.
func (n *Notice) Unwrap() error { return n.cause }

type stored struct {
	Code Code   `json:"code"`
	Text string `json:"text"`
}

// MarshalJSON writes the code and the text. The text names flags, as all the warnings
// in a result's JSON do.
func (n *Notice) MarshalJSON() ([]byte, error) { return json.Marshal(stored{n.Code, n.Text(Flags)}) }

// UnmarshalJSON reads them back.
func (n *Notice) UnmarshalJSON(data []byte) error {
	var s stored
	err := json.Unmarshal(data, &s)
	*n = *New(s.Code, "%s", s.Text)
	return err
}
