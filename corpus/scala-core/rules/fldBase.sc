new Any()
