class Main {
  public static void main(String[] args) {
    System.out.println(Second.it);
  }
}
class Log {
  static int it;
}
class First {
  static {
    Log.it = 1;
  }
}
class Second extends First {
  static int it = Log.it;
}
