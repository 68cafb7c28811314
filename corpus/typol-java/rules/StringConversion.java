class Main {
  public static void main(String[] args) {
    ("" + new Shown()).equals("it");
  }
}
class Shown {
  public String toString() {
    return "it";
  }
}
