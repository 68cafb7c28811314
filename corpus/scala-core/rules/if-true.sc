if (true) { 0 }
