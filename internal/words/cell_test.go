package words

import "testing"

func TestEscape(t *testing.T) {
	for cell, want := range map[string]string{
		"": "", "a": "a", "a=b": "a=b", "'tis": "'tis", "-5": "-5", "-1.5e-07": "-1.5e-07", "'-5": "'-5",
		"=1+1": "'=1+1", "+7": "'+7", "-1+1": "'-1+1", "@a": "'@a", "  =1": "'  =1", "\ta": "'\ta", "＝1": "'＝1",
		"'=1": "''=1", "''=1": "'''=1",
	} {
		if got := EscapeCell(cell); got != want {
			t.Errorf("EscapeCell(%q) = %q, want %q", cell, got, want)
		}
		if got := UnescapeCell(want); got != cell {
			t.Errorf("UnescapeCell(%q) = %q, want %q", want, got, cell)
		}
	}
}
