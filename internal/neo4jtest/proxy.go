package neo4jtest

import (
	"bytes"
	"io"
	"net"
	"sync"
	"testing"
)

// A Verdict is what a proxy does with one commit.
type Verdict int

// The verdicts.
const (
	Pass      Verdict = iota
	CutBefore         // the server never gets the commit
	CutAfter          // the server commits, and the client never hears of it
)

// commit is the Bolt message COMMIT as a chunk.
var commit = []byte{0, 2, 0xB0, 0x12, 0, 0}

// Proxy returns a URI that reaches the server through a proxy on loopback. The
// proxy asks judge about each commit, numbered from 1, and waits for its answer.
func (s *Server) Proxy(t testing.TB, judge func(commit int) Verdict) string {
	t.Helper()
	var (
		mu      sync.Mutex
		commits int
	)
	next := func() Verdict {
		mu.Lock()
		commits++
		n := commits
		mu.Unlock()
		return judge(n)
	}
	upstream := s.Address()
	return "bolt://" + Listen(t, func(client net.Conn) {
		if server, err := net.Dial("tcp", upstream); err == nil {
			relay(client, server, next)
		}
	})
}

// Listen serves connections on a free loopback port until the test ends, and
// returns its address.
func Listen(t testing.TB, serve func(net.Conn)) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go func() {
				defer conn.Close()
				serve(conn)
			}()
		}
	}()
	return listener.Addr().String()
}

func relay(client, server net.Conn, next func() Verdict) {
	defer server.Close()
	answered := make(chan struct{})
	go func() {
		defer close(answered)
		defer client.Close()
		_, _ = io.Copy(client, server)
	}()
	for buffer := make([]byte, 1<<16); ; {
		n, err := client.Read(buffer)
		if err != nil {
			return
		}
		verdict := Pass
		if bytes.HasSuffix(buffer[:n], commit) {
			verdict = next()
		}
		if verdict == CutBefore {
			return
		}
		if verdict == CutAfter {
			_ = client.Close()
		}
		if _, err := server.Write(buffer[:n]); err != nil {
			return
		}
		if verdict == CutAfter {
			<-answered // the answer meets the closed connection
			return
		}
	}
}
