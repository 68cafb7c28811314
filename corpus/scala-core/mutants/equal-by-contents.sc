if (new Any() == new Any()) { 0 }
