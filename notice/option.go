package notice

import (
	"strconv"
	"strings"
	"unicode"
)

// An Option is one that a notice names, and perhaps a value to give it.
type Option struct {
	// Field is its name in Go, such as "ReadOptions.Header", and Flag the command's, such
	// as "--header". Flag is empty if only a Go program has the option.
	Field, Flag string
	Value       string

	quoted bool // the value is a user's text
}

// Is returns the option with a value that is a word of ours.
func (o Option) Is(value string) Option {
	o.Value = value
	return o
}

// IsInt returns the option with a whole number.
func (o Option) IsInt(value int) Option { return o.Is(strconv.Itoa(value)) }

// IsText returns the option with a user's text, which is shown in quotes.
func (o Option) IsText(value string) Option {
	o.Value, o.quoted = value, true
	return o
}

func (o Option) String() string { return Go(o) }

// Go spells an option as a Go program sets it: Options.Rounds=40.
func Go(o Option) string {
	switch {
	case o.quoted:
		return o.Field + "=" + strconv.Quote(o.Value)
	case o.Value != "":
		return o.Field + "=" + o.Value
	}
	return o.Field
}

// Flags spells an option as the command takes it: --rounds 40.
func Flags(o Option) string {
	switch {
	case o.Flag == "":
		return Go(o)
	case o.quoted && strings.ContainsAny(o.Value, "$`!") && !strings.ContainsFunc(o.Value, unicode.IsControl):
		return o.Flag + " '" + strings.ReplaceAll(o.Value, "'", `'\''`) + "'" // a shell would run these within double quotes
	case o.quoted:
		return o.Flag + " " + strconv.Quote(o.Value)
	case o.Value != "":
		return o.Flag + " " + o.Value
	}
	return o.Flag
}
