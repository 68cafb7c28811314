new Any().missing
