// Package neo4jsync reads graphs from Neo4j, and keeps runs of null models
// there. It needs Neo4j 5.26 or later.
//
// [New] wraps the caller's own driver, and [Connect] makes one. [DB.Read] turns
// a selection of nodes and relationships into a Gonum graph, [DB.Write] stores
// a sampler's samples, [DB.Open] gives them back, and [DB.Drop] removes them.
// A run is stored as
//
//	(:JDMRun    {run, formatVersion, seed, method, model, samples, ess, complete, …})
//	(:JDMSample {run, index, logWeight, weight, complete})
//	(:JDMNode:`JDM_<run>_<index>` {run, sample, key})
//	(:JDMNode)-[:JDM_LINK {logWeight, weight, type}]->(:JDMNode)
//	(:JDMFinding     {run, statistic, observed, mean, sd, z, p, verdict, …})
//	(:JDMNodeFinding {run, key, statistic, observed, mean, z, fdr, …})
//
// [Run.SetComparison] stores the findings, and [Run.Statistics] makes any Cypher
// query a statistic. A [Store] does all this for package job.
//
// Nothing else in the database is linked to, and only [Run.WriteProperties]
// changes it. A sample is marked complete in the transaction that writes its last
// relationship, and a run in the one that gives its last sample a weight, so that
// no fault leaves a part that looks whole.
package neo4jsync
