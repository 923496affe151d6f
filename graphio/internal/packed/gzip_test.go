package packed

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
)

func TestGzipStopsAtABombButNotAtASparseMatrix(t *testing.T) {
	row := func(i int) string {
		return strings.Repeat("0,", i*37%8000) + "1," + strings.Repeat("0,", 8000-i*37%8000) + "\n"
	}
	var matrix strings.Builder
	for i := range 256 {
		matrix.WriteString(row(i))
	}
	for content, isBomb := range map[string]bool{strings.Repeat("\n", 4<<20): true, matrix.String(): false} {
		var member bytes.Buffer
		w := gzip.NewWriter(&member)
		_, _ = io.WriteString(w, content) // a bytes.Buffer cannot fail
		_ = w.Close()
		f, err := Open(bytes.NewReader(bytes.Repeat(member.Bytes(), 24)), 0)
		if err != nil {
			t.Fatal(err)
		}
		n, err := io.Copy(io.Discard, f)
		if isBomb != (err != nil) || isBomb && (n > 70<<20 || !strings.Contains(err.Error(), "the limit")) {
			t.Errorf("bomb %v: %d bytes, %v", isBomb, n, err)
		}
	}
}
