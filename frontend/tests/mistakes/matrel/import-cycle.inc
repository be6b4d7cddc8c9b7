import "import-cycle.matrel"
