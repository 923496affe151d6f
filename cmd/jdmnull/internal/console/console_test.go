package console

import (
	"bytes"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressShowsTheTimeLeft(t *testing.T) {
	for _, terminal := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			var screen bytes.Buffer
			c := New(&screen, func(string) string { return "" })
			c.terminal = terminal
			c.Progress("sampling", 0, 100)
			time.Sleep(3*time.Minute + time.Millisecond) // the first step is slow
			for i := range 10 {
				time.Sleep(time.Minute)
				c.Progress("sampling", i+1, 100)
			}
			time.Sleep(31 * time.Second)
			c.Warnf("look")
			c.Progress("", 0, 0)
			got := screen.String()
			if !terminal && (strings.Count(got, "\n") != 9 || strings.Contains(got, "\r") ||
				!strings.HasSuffix(got, "\n8/100 sampling for 11m23s, about 1h31m37s left\nwarning: look\n")) {
				t.Errorf("off a terminal: %q", got)
			}
			// A step takes a minute, and half a minute has passed since.
			last := got[max(0, len(got)-400):]
			for _, want := range []string{"10/100", "about 1h29m", "\rwarning: look\n"} {
				if terminal && !strings.Contains(last, want) {
					t.Errorf("the terminal lacks %q: %q", want, last)
				}
			}
		})
	}
}

func TestShortWorkLeavesNothingInALog(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log bytes.Buffer
		c := New(&log, func(string) string { return "" })
		for _, task := range []string{"reading", "sampling", ""} {
			c.Progress(task, 0, 0)
			time.Sleep(leastLogPause - time.Second)
		}
		if log.Len() > 0 {
			t.Errorf("got %q", &log)
		}
	})
}

func TestDataCannotDriveTheTerminal(t *testing.T) {
	var screen bytes.Buffer
	c := New(&screen, func(string) string { return "" })
	c.Notef("node %s", "\x1b[2J\r")
	c.Close()
	c.Notef("too late")
	if got, want := screen.String(), "note: node \ufffd[2J\ufffd\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoColor(t *testing.T) {
	for _, test := range []struct {
		env  map[string]string
		want bool
	}{{map[string]string{"TERM": "xterm"}, true}, {map[string]string{"TERM": "xterm", "NO_COLOR": "1"}, false}, {nil, false}} {
		if got := wantsColour(func(name string) string { return test.env[name] }); got != test.want {
			t.Errorf("%v: colour is %v", test.env, got)
		}
	}
}
