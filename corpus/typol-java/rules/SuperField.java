class Main {
  public static void main(String[] args) {
    new Lower().add();
  }
}
class Upper {
  int it;
}
class Lower extends Upper {
  int add() {
    return super.it;
  }
}
