package accesstest

// writeCatalogue writes MSysObjects, with the columns that readers look for.
func (f *File) writeCatalogue() {
	const (
		objectTable     = 1
		objectLink      = 6
		tablesContainer = 0x0f000001
	)
	catalogue := f.newTable("MSysObjects", cataloguePage, []Column{
		{Name: "Id", Type: Long},
		{Name: "ParentId", Type: Long},
		{Name: "Name", Type: Text},
		{Name: "Type", Type: Integer},
		{Name: "Flags", Type: Long},
		{Name: "Database", Type: Text},
		{Name: "LvProp", Type: ole},
	})
	for _, table := range f.tables {
		err := catalogue.Append(LongValue(int32(table.definitionPage)), LongValue(tablesContainer),
			TextValue(table.name), IntegerValue(objectTable), LongValue(0), Null(), Null())
		if f.err == nil {
			f.err = err
		}
	}
	for i, link := range f.links {
		err := catalogue.Append(LongValue(int32(-1-i)), LongValue(tablesContainer), TextValue(link[0]), IntegerValue(objectLink), LongValue(0), TextValue(link[1]), Null())
		if f.err == nil {
			f.err = err
		}
	}
	catalogue.finish()
}
