package page

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/jdmnull/jdmnull/report"
)

// WriteFile writes the page to a file, which it replaces only once the page is whole.
func WriteFile(path string, c report.Comparison) error {
	var page bytes.Buffer
	if err := Write(&page, c); err != nil {
		return err
	}
	draft := filepath.Join(filepath.Dir(path), ".jdmnull-"+rand.Text())
	defer os.Remove(draft)
	err := os.WriteFile(draft, page.Bytes(), 0o666)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return fmt.Errorf("cannot write the report %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}
