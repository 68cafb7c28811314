call new Any().missing()
