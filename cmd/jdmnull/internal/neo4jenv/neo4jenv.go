// Package neo4jenv finds the settings for reaching Neo4j in files and the environment.
package neo4jenv

import (
	"cmp"
	"crypto/x509"
	"fmt"
	"os"
	"strings"

	"github.com/joho/godotenv"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/jdmnull/jdmnull/neo4jsync"
)

// A Layer is a place to look for settings. Its Database comes before its File, and
// that before the environment.
type Layer struct {
	File, Database string
	prefix         string
}

// ForSource returns the settings of the server that has the graph.
func ForSource(getenv func(string) string, in Layer) (neo4jsync.Config, error) {
	in.prefix = "NEO4J_"
	return in.fill(getenv, neo4jsync.Config{})
}

// ForRuns returns those of the server that keeps runs, which out decides before in.
func ForRuns(getenv func(string) string, in, out Layer) (neo4jsync.Config, error) {
	in.prefix, out.prefix = "NEO4J_", "NEO4J_OUT_"
	config, err := out.fill(getenv, neo4jsync.Config{})
	if out.File != "" { // nothing of the source's goes to a server that has a file of its own
		return config, err
	}
	return in.fill(getenv, config)
}

// fill sets what c leaves empty.
func (l Layer) fill(getenv func(string) string, c neo4jsync.Config) (neo4jsync.Config, error) {
	file, err := readEnvFile(l.File)
	if err != nil {
		return c, fmt.Errorf("the file of Neo4j's settings: %w", err)
	}
	c.Database = cmp.Or(c.Database, l.Database)
	for name, to := range map[string]*string{"URI": &c.URI, "USERNAME": &c.Username, "PASSWORD": &c.Password, "DATABASE": &c.Database} {
		*to = cmp.Or(*to, file["NEO4J_"+name], getenv(l.prefix+name))
	}
	return c, nil
}

// ReadText reads a file of settings or Cypher. Windows editors add a byte-order
// mark, and may save UTF-16.
func ReadText(path string) (string, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	if text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text); err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return string(text), nil
}

func readEnvFile(path string) (map[string]string, error) {
	if path == "" {
		return nil, nil
	}
	text, err := ReadText(path)
	if err != nil {
		return nil, err
	}
	// A $ in a password is not a variable, so the parser is not shown it.
	settings, err := godotenv.Unmarshal(strings.ReplaceAll(text, "$", "\x00"))
	if err != nil {
		// The parser's own message would quote the file, password and all.
		return nil, fmt.Errorf("%s is not a list of NAME=value lines", path)
	}
	found := false
	for name, value := range settings {
		settings[name] = strings.ReplaceAll(value, "\x00", "$")
		found = found || strings.HasPrefix(name, "NEO4J_")
	}
	if !found {
		return nil, fmt.Errorf("%s sets none of NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE", path)
	}
	return settings, nil
}

// Authorities returns the system's certificate authorities, and those of a PEM file.
func Authorities(path string) (*x509.CertPool, error) {
	pem, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("the certificate authority: %w", err)
	}
	pool, err := x509.SystemCertPool()
	if err != nil {
		pool = x509.NewCertPool()
	}
	if !pool.AppendCertsFromPEM(pem) {
		return nil, fmt.Errorf("%s holds no certificate: it needs one in PEM form, from a line -----BEGIN CERTIFICATE-----", path)
	}
	return pool, nil
}
