// Each blank final is assigned once on every path, though some paths are hard to see.
class Main {
  static final int LIMIT;
  final int low, high;
  static { LIMIT = 3; }
  { low = 1; }

  Main(boolean wide) {
    try {
      if (wide) return;
    } finally {
      this.high = wide ? low + LIMIT : low;
    }
  }

  Main() { this(true); System.out.println(high); }

  public static void main(String[] args) {
    final int found;
    for (int i = 0; ; i++) {
      final int square;
      square = i * i;
      if (square > LIMIT) { found = i; break; }
    }
    int seen;
    if (found > 0 && (seen = found) > 0) System.out.println(seen);
    System.out.println(new Main().low + new Main(false).high);
  }
}
