package notice_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/notice"
)

var (
	header = notice.Option{Field: "ReadOptions.Header", Flag: "--header"}
	keep   = notice.Option{Field: "Job.Keep", Flag: "--keep"}
)

func TestOptionsAreSpeltForTheReader(t *testing.T) {
	const name = "Store.Type.csv\x00\x01 %s ReadOptions.Header"
	cause := notice.Ambiguous.Errorf("line %d may be a header: give %v", 3, header.Is("yes"))
	for _, c := range []struct {
		err          error
		inGo, inFlag string
	}{
		{cause, "line 3 may be a header: give ReadOptions.Header=yes", "line 3 may be a header: give --header yes"},
		{notice.New("x", "%s: %[2]v, %[2]v", name, header), name + ": ReadOptions.Header, ReadOptions.Header", name + ": --header, --header"},
		{fmt.Errorf("%s: %w, then", name, cause), name + ": line 3 may be a header: give ReadOptions.Header=yes, then", name + ": line 3 may be a header: give --header yes, then"},
		{errors.Join(io.EOF, notice.New("x", "%v", header), notice.New("x", "%v", keep)), "EOF\nReadOptions.Header\nJob.Keep", "EOF\n--header\n--keep"},
		{notice.New("x", "a%v%v", notice.New("", " or %v", keep.IsText("a b")), (*notice.Notice)(nil)), `a or Job.Keep="a b"`, `a or --keep "a b"`},
		{notice.New("x", "%v", keep.IsText("$(it's)")), `Job.Keep="$(it's)"`, `--keep '$(it'\''s)'`},
		{notice.New("x", "%v %4.1f%%", notice.Option{Field: "Job.Bare"}, 2.26), "Job.Bare  2.3%", "Job.Bare  2.3%"},
	} {
		if got := c.err.Error(); got != c.inGo {
			t.Errorf("in Go: got %q, want %q", got, c.inGo)
		}
		if got := notice.Of(c.err).Text(notice.Flags); got != c.inFlag {
			t.Errorf("as flags: got %q, want %q", got, c.inFlag)
		}
	}
}

func TestArgumentsAreTakenAtOnce(t *testing.T) {
	buffer := []byte("cell")
	n := notice.New("x", "%q has %d", buffer, 2)
	copy(buffer, "gone")
	if n.Error() != `"cell" has 2` || !slices.Equal(n.Args, []string{`"cell"`, "2"}) {
		t.Errorf("got %v, with %q", n, n.Args)
	}
}

func TestOnlyWrappedErrorsAreCauses(t *testing.T) {
	err := notice.Damaged.Errorf("%w, not %v", io.EOF, io.ErrClosedPipe)
	if !errors.Is(errors.Unwrap(err), io.EOF) || errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("the cause is %v", errors.Unwrap(err))
	}
	if both := notice.Damaged.Errorf("%w, %w", io.EOF, io.ErrClosedPipe); !errors.Is(both, io.EOF) || !errors.Is(both, io.ErrClosedPipe) {
		t.Error("one of two causes is lost")
	}
	if got := notice.Of(fmt.Errorf("run: %w", err)).Code; got != notice.Damaged || notice.Of(io.EOF).Code != notice.Failed {
		t.Errorf("the codes are %s and %s", got, notice.Of(io.EOF).Code)
	}
}

func TestJSONHasTheCodeAndTheFlags(t *testing.T) {
	const want = `{"code":"x","text":"100%: give --header no"}`
	data, err := json.Marshal(notice.New("x", "100%%: give %v", header.Is("no")))
	var back notice.Notice
	if err = errors.Join(err, json.Unmarshal(data, &back)); err != nil || string(data) != want || back.Code != "x" || back.Error() != "100%: give --header no" {
		t.Errorf("got %s and %v: %v", data, &back, err)
	}
}
