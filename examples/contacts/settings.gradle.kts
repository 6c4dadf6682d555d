pluginManagement {
  repositories {
    mavenLocal()
    mavenCentral()
  }
}

rootProject.name = "contacts"
