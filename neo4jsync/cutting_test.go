package neo4jsync_test

import (
	"cmp"
	"io"
	"math"
	"net"
	"sync"
	"testing"

	"github.com/jdmnull/jdmnull/internal/neo4jtest"
)

// A cutAfter says after how many bytes, each way, a proxy closes a connection; 0 is never.
type cutAfter struct{ ToServer, ToClient int64 }

// cuttingProxy returns a URI that reaches the server through a proxy on loopback,
// which asks plan about each connection, numbered from 1, and calls made for each
// cut that it makes. Neither is called by two goroutines at once.
func cuttingProxy(t testing.TB, s *neo4jtest.Server, plan func(connection int) cutAfter, made func(cutAfter)) string {
	t.Helper()
	var (
		mu          sync.Mutex
		connections int
		upstream    = s.Address()
	)
	return "bolt://" + neo4jtest.Listen(t, func(client net.Conn) {
		mu.Lock()
		connections++
		cut := plan(connections)
		mu.Unlock()
		server, err := net.Dial("tcp", upstream)
		if err != nil {
			return
		}
		pass := func(to, from net.Conn, limit int64, which cutAfter) {
			defer server.Close()
			defer client.Close()
			if n, _ := io.CopyN(to, from, cmp.Or(limit, math.MaxInt64)); n == limit && limit > 0 {
				mu.Lock()
				defer mu.Unlock()
				made(which)
			}
		}
		go pass(server, client, cut.ToServer, cutAfter{ToServer: cut.ToServer})
		pass(client, server, cut.ToClient, cutAfter{ToClient: cut.ToClient})
	})
}
