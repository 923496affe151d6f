package neo4jsync

// SetBatch lets small graphs take many transactions.
func (db *DB) SetBatch(size int) { db.batch.Store(int64(size)) }

var CheckVersion = checkVersion
