if (false) { 0 }
