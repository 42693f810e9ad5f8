<beans xmlns="http://www.springframework.org/schema/beans" xmlns:c="http://www.springframework.org/schema/c">
  <bean id="cafe" class="com.acme.Cafe" c:name="Corner" c:seats="12">
    <property name="open" value="true"/>
  </bean>
  <bean id="diner" class="com.acme.old.Diner" c:name="Roadside" c:seats="30"/>
</beans>
