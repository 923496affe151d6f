package console

import (
	"bytes"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressShowsOnlyOnATerminal(t *testing.T) {
	for _, terminal := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			var screen bytes.Buffer
			c := New(&screen, func(string) string { return "" })
			c.terminal = terminal
			p := c.Start("sampling", 100)
			for range 10 {
				p.Add(1)
				time.Sleep(time.Second)
			}
			c.Warnf("look")
			p.Stop()
			got := screen.String()
			if !terminal && got != "warning: look\n" {
				t.Errorf("off a terminal: %q", got)
			}
			// A tenth took ten seconds, so about a minute and a half is left.
			if terminal && !(strings.Contains(got, "10/100") && strings.Contains(got, ":1m") && strings.Contains(got, "\rwarning: look\n")) {
				t.Errorf("on a terminal: %q", got)
			}
		})
	}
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
