package table

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// FuzzAgainstCSV wants the cells of encoding/csv, wherever that accepts the text.
func FuzzAgainstCSV(f *testing.F) {
	for _, s := range []string{"a,b\n", `"a,""b""",c`, "\"a\n\n\"\"b\",,\"\"\n1, 2\n"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, file string) {
		r := csv.NewReader(strings.NewReader(file))
		r.FieldsPerRecord = -1
		rows, err := r.ReadAll()
		if err != nil || strings.ContainsAny(file, "\r{\x1a\uFEFF") {
			return
		}
		s := NewScanner(text.FromBytes([]byte(file)), ',')
		s.NoComments = true
		var got [][]string
		err = text.Catch(func() {
			for s.Scan() {
				got = append(got, Strings(s.Row()))
			}
		})
		if err != nil || !slices.EqualFunc(trimmed(got), trimmed(rows), slices.Equal) {
			t.Fatalf("got %q, %v, want %q", got, err, rows)
		}
	})
}

func trimmed(rows [][]string) [][]string {
	for _, row := range rows {
		for i := range row {
			row[i] = strings.TrimFunc(row[i], IsBlank)
		}
	}
	return slices.DeleteFunc(rows, func(row []string) bool { return Width(row) == 0 })
}
