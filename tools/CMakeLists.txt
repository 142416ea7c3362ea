faltung_add_subfolders()
