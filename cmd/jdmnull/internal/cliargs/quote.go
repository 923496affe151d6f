package cliargs

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

var (
	plainWord   = regexp.MustCompile(`^[\w@%+=:,./-]+$`)
	unprintable = regexp.MustCompile(`[\p{Cc}\p{Zl}\p{Zp}\x{61c}\x{200e}\x{200f}\x{202a}-\x{202e}\x{2066}-\x{2069}]`)
)

// ShellLine joins words into one line for a shell. A word that could not be shown
// as it is, such as a query of several lines, gets the escapes of $'…'.
func ShellLine(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		switch {
		case plainWord.MatchString(word):
			quoted[i] = word
		case utf8.ValidString(word) && !unprintable.MatchString(word):
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		default:
			quoted[i] = "$'" + escape(word) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

func escape(word string) string {
	var escaped strings.Builder
	for _, b := range []byte(word) {
		switch {
		case b == '\n':
			escaped.WriteString(`\n`)
		case b < ' ' || b > '~' || b == '\'' || b == '\\':
			fmt.Fprintf(&escaped, `\%03o`, b)
		default:
			escaped.WriteByte(b)
		}
	}
	return escaped.String()
}
