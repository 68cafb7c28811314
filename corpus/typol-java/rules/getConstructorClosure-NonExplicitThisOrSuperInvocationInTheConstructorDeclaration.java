class Main {
  public static void main(String[] args) {
    new Shown();
  }
}
class Shown {}
