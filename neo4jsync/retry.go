package neo4jsync

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/notice"
)

// patience says when a transaction is given up.
type patience struct {
	// silence is how long the server may stay away. It runs from the last try that
	// the server answered, so work of any length outlives any number of restarts.
	silence time.Duration
	// setbacks is how many tries the server may answer without one getting further
	// than all before it, as behind a proxy that cuts every long reply.
	setbacks int
	pause    time.Duration // the longest between two tries
}

var usualPatience = patience{silence: time.Minute, setbacks: 50, pause: time.Second}

// retry stands in for the driver's own, which would repeat a batch that is too
// large, and gives up on a commit whose answer was lost. A try returns how many
// answers it got.
func (db *DB) retry(ctx context.Context, try func() (answers int, err error)) error {
	var (
		p                  = db.patience
		heard              time.Time
		furthest, setbacks int
	)
	for delay := p.pause / 50; ; delay = min(2*delay, p.pause) {
		answers, err := try()
		if answers > 0 || heard.IsZero() {
			heard = time.Now()
		}
		if answers > furthest {
			furthest, setbacks = answers, 0
		} else if answers > 0 {
			setbacks++
		}
		switch {
		case err == nil:
			db.waiting.Store(false)
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case !isPassing(err):
			return inPlainWords(err)
		case time.Since(heard) > p.silence:
			return notice.Neo4j.Errorf("gave up on Neo4j, which has not answered for %.0f seconds: %w", p.silence.Seconds(), inPlainWords(err))
		case setbacks >= p.setbacks:
			return notice.Neo4j.Errorf("gave up on Neo4j, as %d tries in a row broke off and got no further (%w): look for a proxy or firewall that cuts connections, and at the server's log",
				setbacks, inPlainWords(err))
		}
		if delay == p.pause && !db.waiting.Swap(true) {
			db.notify("waiting", "Neo4j does not answer, or breaks off: trying again for up to %.0f seconds", p.silence.Seconds())
		}
		if err := sleep(ctx, delay/2+rand.N(delay/2)); err != nil {
			return err
		}
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

// isPassing reports whether the same work may get through later.
func isPassing(err error) bool {
	switch code(err) {
	case "Neo.ClientError.Statement.EntityNotFound", // deleted while we waited for its lock
		"Neo.ClientError.Schema.EquivalentSchemaRuleAlreadyExists", // made by another writer just now
		"Neo.ClientError.Transaction.LockClientStopped":            // the database is shutting down
		return true
	}
	if e, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return e.IsRetriable() && !isOutOfMemory(err)
	}
	_, lost := errors.AsType[*neo4j.ConnectivityError](err)
	_, broken := errors.AsType[net.Error](err)
	return lost || broken || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || neo4j.IsRetryable(err)
}
