// `javac` rejects this, too.
class Main {
  public static void main(String[] args) {
    new Safe().code = 1;
  }
}
class Safe { private int code; }
