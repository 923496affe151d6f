package memory

import "testing"

func TestAvailableFollowsTheEnvironment(t *testing.T) {
	for text, want := range map[string]int64{"8GB": 8e9, "1.5g": 15e8, "500 MB": 5e8, "8": 0, "-1GB": 0, "NaNGB": 0, "99EB": 0, "lots": 0} {
		if got, err := Available(func(string) string { return text }); got != want || (err != nil) != (want == 0) {
			t.Errorf("%s: got %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestAvailableKnowsThisMachine(t *testing.T) {
	if got, err := Available(func(string) string { return "" }); err != nil || got < 1e8 || got > 1e15 {
		t.Errorf("got %d, %v", got, err)
	}
}

func TestFormat(t *testing.T) {
	for bytes, want := range map[int64]string{1500: "1.5 kB", 999_600_000: "1 GB", 25_277_000_000: "25.3 GB", 1<<63 - 1: "9.22 EB"} {
		if got := Format(bytes); got != want {
			t.Errorf("%d: got %s, want %s", bytes, got, want)
		}
	}
}

func TestHeadroomFollowsTheHeap(t *testing.T) {
	for _, test := range []struct {
		live, scannable uint64
		want            int
	}{{0, 0, 400}, {128 << 20, 0, 50}, {1000 << 20, 1 << 20, 20}, {1 << 30, 1 << 30, 100}} {
		if got := percent(test.live, test.scannable); got != test.want {
			t.Errorf("%+v: got %d", test, got)
		}
	}
}
