package table

import (
	"strings"

	"github.com/jdmnull/jdmnull/internal/words"
)

// Unwritable holds the characters that no cell can carry through a reader.
const Unwritable = "\r\x00"

// Quote returns s as a CSV cell that a spreadsheet keeps as text. Beyond what
// encoding/csv quotes, it quotes what a [Scanner] would trim, or take for a
// comment, a dictionary or another delimiter.
func Quote(s string) string {
	s = words.EscapeCell(s)
	if strings.ContainsAny(s, ",;|\t\n\"#%{") || strings.TrimFunc(s, IsBlank) != s {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}
