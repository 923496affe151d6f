package neo4jsync

import (
	"cmp"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/notice"
)

var (
	schemes = []string{"neo4j", "neo4j+s", "neo4j+ssc", "bolt", "bolt+s", "bolt+ssc"}
	// The password runs to the last @, as people do not escape theirs.
	uriPassword = regexp.MustCompile(`(?s)(://[^:]*):.*@`)
	// What follows a colon and is no port may be a password whose host was forgotten.
	uriNoPort = regexp.MustCompile(`(?s)(://[^:\[]*):\d*[^\d/?].*`)
)

// IsURI reports whether s begins as a Neo4j URI does: neo4j:// or bolt://,
// with or without +s or +ssc.
func IsURI(s string) bool {
	scheme, _, ok := strings.Cut(s, "://")
	return ok && slices.Contains(schemes, strings.ToLower(scheme))
}

// Redact returns a URI, or one argument of a command, without the password in it.
func Redact(s string) string {
	if uriPassword.MatchString(s) {
		return uriPassword.ReplaceAllString(s, "$1@")
	}
	return uriNoPort.ReplaceAllString(s, "$1")
}

// A target is a Config with its URI taken apart.
type target struct {
	Config
	scheme, address, routing string
}

func (c Config) target() (target, error) {
	t := target{Config: c}
	if !IsURI(c.URI) {
		return t, notice.BadOption.Errorf("%q is not a Neo4j URI: give one such as neo4j://localhost:7687 or neo4j+s://HOST", Redact(c.URI))
	}
	scheme, rest, _ := strings.Cut(c.URI, "://")
	t.scheme = strings.ToLower(scheme)
	if at := strings.LastIndexByte(rest, '@'); at >= 0 {
		user, password, _ := strings.Cut(rest[:at], ":")
		t.Username, t.Password = cmp.Or(unescape(user), c.Username), cmp.Or(unescape(password), c.Password)
		rest = rest[at+1:]
	}
	u, err := url.Parse("//" + rest)
	if err != nil || u.Hostname() == "" {
		// What is left may be a password that lacks its host, so it is not shown.
		return t, notice.BadOption.Errorf("the Neo4j URI has no valid host and port: write it as %s://HOST:PORT", t.scheme)
	}
	t.address, t.routing = net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "7687")), u.RawQuery
	t.Database = cmp.Or(strings.Trim(u.Path, "/"), c.Database)
	t.Username = cmp.Or(t.Username, "neo4j")
	return t, nil
}

func unescape(s string) string {
	if plain, err := url.PathUnescape(s); err == nil {
		return plain
	}
	return s
}

func (t target) uri() string {
	return (&url.URL{Scheme: t.scheme, Host: t.address, RawQuery: t.routing}).String()
}

// protocol is the scheme without its encryption.
func (t target) protocol() string {
	protocol, _, _ := strings.Cut(t.scheme, "+")
	return protocol
}

func (t target) encrypted() bool { return t.scheme != t.protocol() }
