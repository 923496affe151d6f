package neo4jtest

import "testing"

func TestOnlyScratchServersAreUsed(t *testing.T) {
	for _, c := range []struct {
		uri, password string
		used          bool
	}{
		{"neo4j://127.0.0.1:20001", "scratch-0123", true},
		{"neo4j://127.0.0.1:7687", "my own password", false},
		{"neo4j://127.0.0.1:7687", "", false},
		{"neo4j+s://db.example", "scratch-0123", false},
		{"", "scratch-0123", false},
	} {
		env := map[string]string{"NEO4J_URI": c.uri, "NEO4J_PASSWORD": c.password}
		if why := unusable(func(name string) string { return env[name] }); (why == "") != c.used {
			t.Errorf("%q with password %q: got %q, want used = %t", c.uri, c.password, why, c.used)
		}
	}
}
