package project

// SetOrigin notes what an unnamed study was started on, so that it can be found again.
func (p *Project) SetOrigin(origin string) error {
	_, err := p.db.Exec(`INSERT OR REPLACE INTO notes VALUES ('origin', ?)`, origin)
	return explain(p.path, err)
}

// Origin returns what SetOrigin noted, and how many edits other than imports were made.
func (p *Project) Origin() (origin string, edits int, err error) {
	const query = `SELECT
		coalesce((SELECT value FROM notes WHERE key = 'origin'), ''),
		(SELECT count(*) FROM edits WHERE NOT EXISTS (SELECT 1 FROM changes WHERE edit = id AND kind = 'source'))`
	err = p.db.QueryRow(query).Scan(&origin, &edits)
	return origin, edits, explain(p.path, err)
}
