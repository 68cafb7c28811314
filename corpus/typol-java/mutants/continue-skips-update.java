class A {
  A get() {
    try {
      int k = 2;
      for (;; Log.see(k)) {
        if (k++ < 9) ; else break;
        continue;
      }
    } catch (Throwable i) {}
    return this;
  }
}
class Main {
  public static void main(String[] i) {
    new A().get();
  }
}
class Log {
  static int see(int i) {
    System.out.println(0);
    return i;
  }
}
