package text_test

import (
	"errors"
	"io"
	"testing"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

func TestCatchReturnsTheFirstFault(t *testing.T) {
	err := text.Catch(func() {
		text.Check(nil)
		text.Must(0, io.ErrClosedPipe)
		t.Error("the work went on")
	})
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestCatchHidesNoBug(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "bug" {
			t.Errorf("got the panic %v", cause)
		}
	}()
	t.Error(text.Catch(func() { panic("bug") }))
}
